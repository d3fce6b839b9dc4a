export * from '@conepath/formats/table';
