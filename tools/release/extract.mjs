import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

/** Runs API Extractor on a built package, and says whether it succeeded. Unless `update`, a warning is a failure. */
export function extract({ path }, settings, { update }) {
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(path, 'package.json'),
    configObject: {
      projectFolder: path,
      mainEntryPointFilePath: join(path, 'dist/index.d.ts'),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: 'es2023', module: 'nodenext', types: [], strict: true, skipLibCheck: true },
          files: ['dist/index.d.ts'],
        },
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: { default: { logLevel: 'none' } },
        tsdocMessageReporting: { default: { logLevel: 'none' } },
      },
      ...settings,
    },
  });
  const messageCallback = (message) => {
    message.handled = message.logLevel === 'info';
  };
  return Extractor.invoke(config, { localBuild: update, printApiReportDiff: !update, messageCallback }).succeeded;
}
