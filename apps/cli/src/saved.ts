export * from '@conepath/report/saved';
