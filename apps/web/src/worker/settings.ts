import { InputError } from '@conepath/model';
import { FIELDS } from '../fields.js';
import type { Setting, Settings } from '../protocol.js';

const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

function parseNumber(text: string, setting: Setting): number {
  const digits = text.trim().replace(/ ?%$/, '').replace('−', '-');
  if (!DECIMAL.test(digits))
    throw new InputError(`${FIELDS[setting].label}: "${text}" is not a number such as 0.25 or 25%.`);
  return Number(digits) / (text.trim().endsWith('%') ? 100 : 1);
}

export function textOf(settings: Settings, setting: Setting): string | undefined {
  return settings[setting]?.trim() || undefined;
}

export function numberOf(settings: Settings, setting: Setting): number | undefined {
  const text = textOf(settings, setting);
  return text === undefined ? undefined : parseNumber(text, setting);
}

/** "a=1, b=-2". A name may hold commas and equals signs, so only a comma after a rate separates. */
export function ratesOf(settings: Settings, setting: Setting): Record<string, number> | undefined {
  const entries = textOf(settings, setting)?.split(/(?<==[^,=]*),/);
  const rates = entries?.map((entry): [string, number] => {
    const split = entry.lastIndexOf('=');
    if (split < 1)
      throw new InputError(`${FIELDS[setting].label}: write "${entry.trim()}" as name=rate, such as X07=1.`);
    return [entry.slice(0, split).trim(), parseNumber(entry.slice(split + 1), setting)];
  });
  if (rates && new Set(rates.map(([name]) => name)).size < rates.length) {
    throw new InputError(`${FIELDS[setting].label}: a name is given twice.`);
  }
  return rates && Object.fromEntries(rates);
}

/** The packages' messages name the command's flags. Here the form's fields stand for them. */
export function inFormWords(message: string): string {
  return message.replace(
    /--([a-z]+)(?:-([a-z])([a-z]*))?(?:=(\w+))?/g,
    (flag, first, initial = '', rest = '', value) => {
      const key = first + initial.toUpperCase() + rest;
      return Object.hasOwn(FIELDS, key) ? `“${FIELDS[key as Setting].label}${value ? `: ${value}` : ''}”` : flag;
    },
  );
}
