export * from '@conepath/report/pictures';
