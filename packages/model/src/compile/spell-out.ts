import { nameMaker } from '../name-maker.js';
import { coneNames, rowNames, variableNames } from '../names.js';
import type { Problem } from '../problem.js';
import type { Compilation } from './compilation.js';
import { compileLinear } from './compile.js';

/**
 * A standard form that needs no map: each of the user's variables is one of its columns, and each row that constrains
 * is one of its rows, under the user's name. The other columns and rows are named after what they serve.
 */
export function spellOut({ model, linear }: Compilation): Problem {
  const problem = compileLinear(model, linear, true);
  const { compilation, ...terms } = problem.terms;
  const { layout, isIdentity } = compilation as Compilation;
  if (isIdentity) return { ...problem, terms };

  const { slots, free, slot, column, equation, equations, links } = layout;
  const n = linear.A.cols;
  const [userVariables, userRows, cones] = [variableNames(problem), rowNames(problem), coneNames(problem)];
  const [newVariable, newRow] = [nameMaker(userVariables), nameMaker(userRows)];
  const variables = new Array<string>(problem.c.length);
  const rows = new Array<string>(problem.b.length);

  for (let j = 0; j < n; j++) {
    const name = userVariables[j] ?? newVariable('quadratic');
    variables[slot[j] >= 0 ? free + slot[j] : column[j]] = name;
    if (equation[j] >= 0) rows[equation[j]] = newRow(`${name}.fixed`);
  }
  const slotNames = slots.heads.flatMap((head, k) => {
    if (slots.modelCones[k] >= 0) return Array.from({ length: problem.cones[k] }, (_, e) => `${cones[k]}.${e}`);
    const source = slots.source[head];
    const side = slots.sign[head] > 0 ? 'lower' : 'upper';
    return `${source < n ? userVariables[source] : userRows[source - n]}.${side}`;
  });
  slotNames.forEach((name, k) => {
    variables[free + k] ??= newVariable(`${name}.slack`);
  });
  for (let i = 0; i < linear.A.rows; i++) {
    if (equation[n + i] >= 0) rows[equation[n + i]] = userRows[i] ?? newRow(slotNames[layout.firstSlot[n + i]]);
  }
  links.forEach((k, position) => {
    rows[equations + position] = newRow(slotNames[k]);
  });
  const newCone = nameMaker([]);
  const names = {
    variables,
    rows,
    cones: slots.heads.map((head, k) => newCone(slots.modelCones[k] >= 0 ? cones[k] : variables[free + head])),
  };
  return { ...problem, terms: { ...terms, names } };
}
