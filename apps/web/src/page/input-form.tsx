import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { FIELDS, type Field } from '../fields.js';
import type { Job, Setting, Task } from '../protocol.js';
import { EXAMPLES } from './examples.js';
import type { Runner } from './use-engine.js';

interface Props {
  readonly job: Job;
  readonly runner: Runner;
  readonly onEdit: (job: Job) => void;
  readonly onStart: (job: Job) => void;
  readonly onOpen: (file: File) => void;
}

const TASK_NAMES: Readonly<Record<Task, string>> = {
  frontier: 'Efficient frontier of a table of prices',
  lasso: 'Lasso path of a table',
  sweep: 'Solution path of a model',
};

function Control({
  field,
  value,
  onChange,
}: {
  field: Field;
  value: string;
  onChange: (value: string) => void;
}): JSX.Element {
  const { label, control, hint, wide } = field;
  const onInput = ({ currentTarget }: { currentTarget: { value: string } }): void => onChange(currentTarget.value);
  if (control === 'check') {
    return (
      <label class="wide check">
        <input
          type="checkbox"
          checked={value !== ''}
          onChange={({ currentTarget }) => onChange(currentTarget.checked ? 'on' : '')}
        />
        {label}
      </label>
    );
  }
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: one of the three branches is always its control
    <label class={wide ? 'wide' : ''}>
      {label}
      {control === undefined && (
        <input value={value} placeholder={hint} spellcheck={false} autocapitalize="off" onInput={onInput} />
      )}
      {control === 'lines' && (
        <textarea rows={3} value={value} placeholder={hint} spellcheck={false} onInput={onInput} />
      )}
      {Array.isArray(control) && (
        <select value={value} onInput={onInput}>
          <option value="">detected</option>
          {control.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      )}
    </label>
  );
}

function Status({ runner: { state, cancel }, isEdited }: { runner: Runner; isEdited: boolean }): JSX.Element {
  if (state.status !== 'running') {
    const note = state.status === 'cancelled' ? 'Cancelled.' : isEdited ? 'Changed since the last run.' : '';
    return <span role="status">{note}</span>;
  }
  const { progress } = state;
  return (
    <>
      <button type="button" onClick={cancel}>
        Cancel
      </button>
      <progress aria-label="Progress" {...(progress && { value: progress.fraction })} />
      <span role="status">{progress ? `${progress.transitions} transition points` : 'Working…'}</span>
    </>
  );
}

export function InputForm({ job, runner, onEdit, onStart, onOpen }: Props): JSX.Element {
  const [edited, setEdited] = useState<Job | null>(null);
  const edit = (change: Partial<Job>): void => {
    const next = { name: job.name, content: job.content, task: job.task, settings: job.settings, ...change };
    setEdited(next);
    onEdit(next);
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    setEdited(null);
    onStart(job);
  };
  const pick = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    if (currentTarget.files?.[0]) onOpen(currentTarget.files[0]);
    // So that the same file, changed on disk, can be picked again.
    currentTarget.value = '';
  };
  const fields = (Object.entries(FIELDS) as [Setting, Field][]).filter(([, { tasks }]) => tasks.includes(job.task));
  const { state } = runner;
  return (
    <form
      onSubmit={submit}
      onKeyDown={(event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && submit(event)}
    >
      <label class="wide">
        Example
        <select
          value={(EXAMPLES as readonly Job[]).indexOf(job)}
          onChange={({ currentTarget }) => onStart(EXAMPLES[Number(currentTarget.value)])}
        >
          <option value={-1} disabled>
            Your own
          </option>
          {EXAMPLES.map(({ title }, k) => (
            <option key={title} value={k}>
              {title}
            </option>
          ))}
        </select>
      </label>
      <label class="wide file">
        <input type="file" onChange={pick} />
        <span>
          <b>Open a file</b> or drop it here: CSV, JSON, MPS, CBF or .mat
        </span>
      </label>
      {typeof job.content === 'string' ? (
        <label class="wide">
          <span class="name">{job.name}</span>
          <textarea
            id="editor"
            rows={8}
            wrap="off"
            spellcheck={false}
            value={job.content}
            onInput={({ currentTarget }) => edit({ content: currentTarget.value })}
          />
        </label>
      ) : (
        <p class="wide name">
          {job.name}: {job.content.length.toLocaleString('en')} bytes. Only small UTF-8 files can be edited here.
        </p>
      )}
      <div class="wide actions">
        <button type="submit" class="primary">
          Run
        </button>
        <Status runner={runner} isEdited={edited === job} />
      </div>
      {state.status === 'failed' && (
        <p class="wide caution" role="alert">
          {state.error}
        </p>
      )}
      <label class="wide">
        Compute
        <select value={job.task} onChange={({ currentTarget }) => edit({ task: currentTarget.value as Task })}>
          {Object.entries(TASK_NAMES).map(([task, name]) => (
            <option key={task} value={task}>
              {name}
            </option>
          ))}
        </select>
      </label>
      {fields.map(([setting, field]) => (
        <Control
          key={setting}
          field={field}
          value={job.settings[setting] ?? ''}
          onChange={(value) => edit({ settings: { ...job.settings, [setting]: value } })}
        />
      ))}
    </form>
  );
}
