// What a user of the library needs stands at the top level. The building blocks below it keep their packages' names.
export * as cones from '@conepath/cones';
export * from '@conepath/formats';
export * as ipm from '@conepath/ipm';
export * as linalg from '@conepath/linalg';
export * from '@conepath/model';
export * from '@conepath/parametric';
export * from '@conepath/partition';
export * from '@conepath/recipes';
export * from '@conepath/report';
export * as semialgebraic from '@conepath/semialgebraic';
