import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { fileStamp } from '../../formats/file-stamp.ts';
import { RUN_FILES } from '../../run-folder/files.ts';
import { readStudy } from '../../studies/read-study.ts';
import { recordPath, type Member } from '../../studies/study-folder.ts';
import { membersOf } from '../../view/study-keys.ts';

/** A run is in a report only once it has a summary, so its iterations meanwhile change nothing. */
function stateOf(folder: string): unknown {
  const study = readStudy(folder);
  if (!study) return fileStamp(join(folder, RUN_FILES.summary));
  const members = membersOf<Member>(study).map((member) => [
    member.state,
    fileStamp(join(member.folder, RUN_FILES.summary)),
  ]);
  return study.kind === 'adapt' ? [members, fileStamp(recordPath(folder, 'adapt'))] : members;
}

/** Changes whenever a report on these runs and studies would. */
export const revisionOf = (folders: readonly string[]): string =>
  createHash('sha256')
    .update(JSON.stringify(folders.map(stateOf)))
    .digest('hex');
