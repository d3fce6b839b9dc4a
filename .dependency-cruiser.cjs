/** A package may import only those before it. */
const ORDER = [
  'linalg',
  'cones',
  'model',
  'ipm',
  'partition',
  'semialgebraic',
  'parametric',
  'formats',
  'recipes',
  'report',
];

const rule = (name, from, to) => ({ name, severity: 'error', from, to });

const packageOrder = ORDER.map((name, k) =>
  rule(
    'package-order',
    { path: `^packages/${name}/src/` },
    { path: '^(packages|apps|tools)/', pathNot: `^packages/(${ORDER.slice(0, k + 1).join('|')})/` },
  ),
);

const WORKSPACE = '^((?:packages|apps|tools)/[^/]+)/';

module.exports = {
  forbidden: [
    ...packageOrder,
    rule('package-without-a-place-in-the-order', { path: `^packages/(?!(${ORDER.join('|')})/)` }, {}),
    rule(
      'semialgebraic-knows-nothing-of-cones',
      { path: '^packages/semialgebraic/src/' },
      { path: '^packages/(?!semialgebraic/)' },
    ),
    rule('entry-points-only', { path: WORKSPACE }, { path: WORKSPACE, pathNot: '^$1/', dependencyTypes: ['local'] }),
    rule('no-node-modules-in-packages', { path: '^(packages/[^/]+|apps/web)/src/' }, { dependencyTypes: ['core'] }),
    rule('unresolvable', {}, { couldNotResolve: true }),
    rule('no-cycles', { path: '/src/' }, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '^(packages|apps|tools)/[^/]+/(dist|node_modules|assembly)/' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['@conepath/source', 'import', 'require', 'node', 'default', 'types'],
    },
  },
};
