import { type JSX, render } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Job } from '../protocol.js';
import { EXAMPLES } from './examples.js';
import { InputForm } from './input-form.js';
import { openFile } from './open-file.js';
import { ResultView } from './result-view.js';
import { useEngine } from './use-engine.js';

/** A file may be dropped anywhere on the page. Returns whether one is being held over it. */
function useDrop(open: (file: File) => void): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      const handle = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        setOver(type === 'dragover');
        if (type === 'drop' && event.dataTransfer.files[0]) open(event.dataTransfer.files[0]);
      };
      window.addEventListener(type, handle, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return isOver;
}

function App(): JSX.Element {
  const [job, setJob] = useState<Job>(EXAMPLES[0]);
  const runner = useEngine();
  const start = (next: Job): void => {
    setJob(next);
    runner.run(next);
  };
  const open = (file: File): void => {
    openFile(file).then(start, (error: Error) => runner.fail(`Cannot read ${file.name}: ${error.message}`));
  };
  const isDropping = useDrop(open);
  useEffect(() => start(job), []);
  const { state } = runner;
  return (
    <>
      <InputForm job={job} runner={runner} onEdit={setJob} onStart={start} onOpen={open} />
      {state.status === 'done' && <ResultView key={state.finished.id} {...state.finished} />}
      {isDropping && <div class="drop">Drop a model or a CSV file</div>}
    </>
  );
}

render(<App />, document.getElementById('app') as HTMLElement);
