/** The flags of `edgewise run`. */
export interface RunOptions {
  readonly out?: string;
  readonly threads?: string;
  readonly set?: readonly string[];
  readonly resume?: boolean;
  readonly from?: string;
  readonly json?: boolean;
  readonly parts?: string;
  readonly mpi?: boolean;
  readonly slurm?: boolean;
  readonly nodes?: string;
  readonly ranksPerNode?: string;
  readonly launcher?: string;
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly memory?: string;
  readonly dryRun?: boolean;
  readonly detach?: boolean;
  readonly cancel?: boolean;
}
