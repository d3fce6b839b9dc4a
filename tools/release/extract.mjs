import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

/** Runs API Extractor on a built entry point, and says whether it succeeded. Unless `update`, a warning is a failure. */
export function extract({ path, types }, settings, { update }) {
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(path, 'package.json'),
    configObject: {
      projectFolder: path,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: 'es2023', module: 'nodenext', types: [], strict: true, skipLibCheck: true },
          files: [types],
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
