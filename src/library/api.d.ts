/**
 * Elements of one type: the node numbers of their corners, one element after another, in Gmsh's
 * order.
 */
export interface Elements {
  readonly type:
    'line' | 'triangle' | 'quadrilateral' | 'tetrahedron' | 'pyramid' | 'prism' | 'hexahedron';
  readonly nodes: Int32Array;
}

/**
 * A checked mesh: every node is in use, every cell has a positive volume, and every boundary face
 * is in a patch.
 */
export interface Mesh {
  readonly dimension: 2 | 3;
  readonly nodeCount: number;
  /** `dimension` numbers a node, in the unit of the file. Nodes count from 0. */
  readonly coordinates: Float64Array;
  readonly cells: readonly Elements[];
  /** Faces are wound so that their normals leave the fluid. */
  readonly patches: readonly { readonly name: string; readonly faces: readonly Elements[] }[];
  /** The named groups of cells, which are numbered through the blocks of `cells`. */
  readonly zones: readonly { readonly name: string; readonly cells: Int32Array }[];
  /** The named faces that have a cell on both sides. */
  readonly innerFaces: readonly { readonly name: string; readonly faces: readonly Elements[] }[];
  /** What was repaired or left out. */
  readonly warnings: readonly string[];
}

/**
 * The figures that a duct, an enclosure, a nozzle or a machine comes down to, in SI units. A run has
 * those that suit its case. They are for the whole turn of an axisymmetric flow and for the whole of
 * a wheel, and for a metre of depth in a plane flow.
 */
export type Quantities<Value = number> = {
  readonly [
    Name in
      | 'drag'
      | 'pressureLoss'
      | 'lossCoefficient'
      | 'pressureDrop'
      | 'pressureRise'
      | 'head'
      | 'massFlow'
      | 'volumeFlow'
      | 'thrust'
      | 'specificImpulse'
      | 'torque'
      | 'power'
      | 'efficiency'
      | 'rotorEfficiency'
      | 'heatFlow'
      | 'temperatureRise'
      | 'peakTemperature'
  ]?: Value;
};

export interface Progress {
  readonly iteration: number;
  /** In orders of magnitude, for the equation that has fallen least. */
  readonly residualDrop: number;
  readonly coefficients: {
    readonly CL: number;
    readonly CD: number;
    readonly CDp: number;
    readonly CDv: number;
    readonly CM: number;
  };
  /** A body in open flow usually has none. Those of a time-accurate run's result are its means. */
  readonly quantities?: Quantities;
}

/** All but the last two are those of `edgewise run`. */
export interface RunOptions {
  readonly out?: string;
  readonly threads?: number;
  /** In place of `threads`: solves in so many parts as under MPI, and writes the folder in parts. */
  readonly parts?: number;
  /** Changes to the case, such as `{ 'freestream.alpha': 4 }`. Null removes a key. */
  readonly set?: Readonly<Record<string, unknown>>;
  readonly resume?: boolean;
  /** An earlier run, on any mesh, whose flow this one starts from. */
  readonly from?: string;
  /**
   * Stops the run, which saves its results and ends as `stopped`. Before it has begun to solve, the
   * promise rejects instead.
   */
  readonly signal?: AbortSignal;
  /** Called at most ten times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface Check {
  /** Such as `residuals`, `massBalance` or `model`. Later versions may add others. */
  readonly name: string;
  readonly label: string;
  readonly grade: Grade;
  /** What was found and, unless it is good, what to do. */
  readonly text: string;
  /** The figure that set the grade. */
  readonly value?: number;
  /** Where in the flow the fault is worst, in metres. */
  readonly place?: { readonly point: readonly number[]; readonly radius: number };
  /** The key of the case that the fault is about, as in `['boundaries', 'inlet']`. */
  readonly key?: readonly (string | number)[];
}

/** How far to trust a run. */
export interface Judgement {
  /** Its grade is the worst of its checks. */
  readonly verdict?: {
    readonly grade: Grade;
    readonly summary: string;
    readonly checks: readonly Check[];
  };
  /** Where and why a run diverged or stopped converging. */
  readonly diagnosis?: {
    readonly text: string;
    readonly remedy: string;
    readonly point: readonly number[];
  };
  /** Of a run that reached its iteration limit: whether it is worth resuming. */
  readonly isGaining?: boolean;
  /**
   * Of a flow with no steady state, over its last iterations. The run's coefficients are these
   * means.
   */
  readonly oscillation?: Readonly<Record<'mean' | 'min' | 'max', Progress['coefficients']>> & {
    readonly iterations: number;
    /** In seconds. Set it as `time` to follow the flow in time. */
    readonly proposedTime: { readonly end: number; readonly step: number };
  };
}

/** What the fluid does to a wall, in SI units. Vectors have three components. */
export interface PatchLoads {
  readonly name: string;
  readonly force: readonly number[];
  /** About the moment centre. */
  readonly moment: readonly number[];
  /** From the fluid into the wall. */
  readonly heatFlow: number;
  /** What a moving wall gives to the fluid. */
  readonly power?: number;
}

/** What passes through an open patch or a section. Flows count into the domain, or along a plane's normal. */
export interface Flow {
  readonly area: number;
  readonly massFlow: number;
  readonly volumeFlow: number;
  /** The mean by area. */
  readonly pressure: number;
  /** Means by mass flow. */
  readonly totalPressure: number;
  readonly totalTemperature?: number;
}

/** A zone, a fan or a screen. The force is that of the fluid on it, and the power is given to the fluid. */
export interface Device {
  readonly name: string;
  readonly force: readonly number[];
  readonly power: number;
}

export interface RunResult extends Omit<Progress, 'iteration'>, Judgement {
  /** The run folder, which holds the fields, the history and the full summary. */
  readonly folder: string;
  readonly status: 'converged' | 'finished' | 'stopped' | 'stalled' | 'diverged';
  /** Why a run fell short of its goal. */
  readonly reason?: string;
  readonly iterations: number;
  /** That of the verdict. */
  readonly grade?: Grade;
  /** Under a target CL, the angle of attack that the run ended at, in degrees. */
  readonly alpha?: number;
  readonly patches: readonly PatchLoads[];
  readonly flows: readonly (Flow & { readonly name: string })[];
  /** Under `transition`, for each wall. Only a 2D run has sides, and their places are x, in m. */
  readonly transition?: readonly {
    readonly patch: string;
    readonly laminarShare: number;
    readonly sides: readonly {
      readonly side?: 'upper' | 'lower';
      readonly transition?: number;
      readonly bubbles: readonly { readonly separation: number; readonly reattachment?: number }[];
    }[];
  }[];
  readonly zones?: readonly (Device & { readonly heat: number })[];
  readonly innerFaces?: readonly (Device &
    Readonly<Record<'massFlow' | 'volumeFlow' | 'pressureRise', number>>)[];
  /** How many such meshes make the wheel, if it is a sector. The four above are for one. */
  readonly sectors?: number;
  readonly warnings: readonly string[];
}

export type Grade = 'good' | 'fair' | 'poor';

/** The first four are those of `edgewise sweep` and `edgewise refine`. */
export interface StudyOptions {
  readonly out?: string;
  /** For all its runs together. */
  readonly threads?: number;
  readonly set?: RunOptions['set'];
  readonly resume?: boolean;
  /**
   * Stops the runs, which keep their state, and the promise resolves with what there is. Before the
   * study has its meshes, the promise rejects instead.
   */
  readonly signal?: AbortSignal;
  /** `index` is that of the run among the result's `points`, `levels` or `cycles`. */
  readonly onProgress?: (progress: Progress & { readonly index: number }) => void;
}

/** A point of a sweep, a level of a grid study, or a cycle of an adaptation. */
export interface StudyRun {
  /** An ordinary run folder, once the run has begun. */
  readonly folder: string;
  /** A run that `failed` was refused or broke off. */
  readonly status:
    RunResult['status'] | 'waiting' | 'running' | 'paused' | 'interrupted' | 'failed';
  readonly reason?: string;
  readonly iterations?: number;
  readonly grade?: Grade;
  readonly alpha?: number;
  /**
   * Missing if the run diverged or took no step. Those of a time-accurate run are its means, which
   * have no CDp and CDv.
   */
  readonly coefficients?: {
    readonly CL: number;
    readonly CD: number;
    readonly CM: number;
    readonly CDp?: number;
    readonly CDv?: number;
  };
  readonly quantities?: Quantities;
}

export type SweepValue = number | string | boolean;

export interface SweepOptions extends StudyOptions {
  /**
   * The values of each key, such as `{ 'freestream.alpha': { from: 0, to: 10, step: 2 } }` or
   * `{ physics: ['sa', 'sst'] }`. Every combination is solved. A sweep that goes on needs none.
   */
  readonly vary?: Readonly<
    Record<
      string,
      | readonly (SweepValue | object)[]
      | { readonly from: number; readonly to: number; readonly step: number }
    >
  >;
  /** Starts every point from the free stream, not from its neighbours. */
  readonly cold?: boolean;
  /** How many points are solved side by side. */
  readonly atOnce?: number;
}

export interface SweepResult {
  readonly folder: string;
  /** The path of its table, sweep.csv. */
  readonly table: string;
  /** The last key changes fastest. A value that is a vector or a mapping comes as JSON text. */
  readonly points: readonly (StudyRun & {
    readonly values: Readonly<Record<string, SweepValue>>;
  })[];
  readonly warnings: readonly string[];
}

export interface GridStudyOptions extends StudyOptions {
  /** In any order. The case's own mesh joins them if they are fewer than three. */
  readonly meshes?: readonly string[];
  /** The finest mesh is refined until there are so many. By default 3, if no meshes are given. */
  readonly levels?: number;
  /**
   * Is told if the finest level will be very large, before any is made. It may throw to refuse. By
   * default the warning goes to `process.emitWarning`.
   */
  readonly onWarning?: (warning: string) => void;
}

/** The error bar on one result. Its figures are null until three levels have converged. */
export interface Estimate {
  /** Of the levels that converged, from coarse to fine. */
  readonly values: readonly number[];
  readonly order: number | null;
  readonly extrapolated: number | null;
  /** About the finest value. */
  readonly uncertainty: number | null;
  /** The uncertainty over the finest value. */
  readonly gci: number | null;
  /** Such as `asymptotic` or `oscillating`. */
  readonly behaviour: string;
  readonly statement: string;
}

export interface GridStudyResult {
  readonly folder: string;
  /** From coarse to fine. `h` is the size of a level's cells over that of the finest. */
  readonly levels: readonly (StudyRun & {
    readonly nodes: number;
    readonly cells: number;
    readonly h: number;
  })[];
  readonly estimates: Readonly<Record<keyof Progress['coefficients'], Estimate>> &
    Quantities<Estimate>;
  readonly warnings: readonly string[];
}

/** For work that keeps no state. */
export interface TaskOptions {
  /** Ends the work at once, and the promise rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: { readonly stage: string; readonly fraction?: number }) => void;
}

/** What an adjoint can be of: a coefficient of the run's summary, or one of its key quantities. */
export type OutputName =
  | `C${'L' | 'D' | 'M'}${'' | 'p' | 'v'}`
  | `C${'F' | 'M'}${'x' | 'y' | 'z'}`
  | Exclude<keyof Quantities, 'peakTemperature'>;
export type ByOutput<Value = number> = { readonly [Name in OutputName]?: Value };

/** Those of `edgewise sensitivity`. */
export interface SensitivityOptions extends TaskOptions {
  /** By default CL and CD of a body, and otherwise the one or two results that tell most. */
  readonly of?: readonly OutputName[];
  /** By default all three. */
  readonly only?: readonly ('derivatives' | 'wall' | 'error')[];
  readonly threads?: number;
}

export interface OutputSensitivity {
  readonly value: number;
  /** By the names of the parameters, for one unit of each. Angles are in degrees. */
  readonly derivatives: Readonly<Record<string, number>>;
  /** The estimated grid-converged value less this run's. */
  readonly error?: number;
  /** The size of that, as a share of the value or, if that is near zero, of a floor. */
  readonly errorShare?: number;
  /** Whether its adjoint converged. */
  readonly isConverged: boolean;
}

export interface SensitivityResult extends Pick<Judgement, 'verdict'> {
  /** The numbers of the case that there are derivatives by, such as `alpha` or `mach`. */
  readonly parameters: readonly {
    readonly name: string;
    readonly label: string;
    readonly unit: string;
    readonly value: number;
  }[];
  readonly outputs: ByOutput<OutputSensitivity>;
  readonly warnings: readonly string[];
}

/** Those of `edgewise adapt`. It ends at the tolerance or at the budget, whichever comes first. */
export interface AdaptOptions extends StudyOptions {
  /** By default CD, or else the first of the case's key results. */
  readonly of?: readonly OutputName[];
  /** The budget. No adapted mesh has more. */
  readonly nodes?: number;
  /** In percent of each output. It is 1 if neither this nor `nodes` is given. */
  readonly tolerance?: number;
}

export interface AdaptResult {
  readonly folder: string;
  /** What ended it. Missing if it was stopped. */
  readonly outcome?: 'tolerance' | 'budget' | 'failed';
  readonly reason?: string;
  /** The first is on the case's own mesh. */
  readonly cycles: readonly (StudyRun & {
    /** The path of its mesh. */
    readonly mesh: string;
    readonly nodes: number;
    readonly cells: number;
    readonly values?: ByOutput;
    /** The estimated grid-converged value less this cycle's. */
    readonly error?: ByOutput;
    /** Half the width of the error bar, by which the tolerance is judged. */
    readonly uncertainty?: ByOutput;
  })[];
  readonly warnings: readonly string[];
}

/** Those of `edgewise layers`. Lengths are in the unit of the mesh. */
export interface LayerOptions extends TaskOptions {
  readonly patches: readonly string[];
  /** The height of the layer at the wall. */
  readonly first: number;
  /** The ratio of each layer's height to that of the one below. The default is 1.25. */
  readonly growth?: number;
  /** The most layers. By default they go on until they blend into the cells outside. */
  readonly layers?: number;
  /** The most that the layers may measure together. */
  readonly thickness?: number;
}

/** Shares are from 0 to 1. They and the means are by area. */
export interface LayerCoverage {
  readonly covered: number;
  readonly atFirstHeight: number;
  /** The share whose layers are less than half as thick as they would be on an open wall. */
  readonly thinned: number;
  readonly meanLayers: number;
  readonly mostLayers: number;
  readonly meanThickness: number;
}

export interface LayeredMesh {
  readonly path: string;
  readonly nodeCount: number;
  readonly cellCount: number;
  readonly coverage: LayerCoverage & {
    readonly patches: readonly (LayerCoverage & { readonly name: string })[];
  };
  readonly warnings: readonly string[];
}

/** Those of `edgewise report`. Each goes over what the Report workspace saved in the folder. */
export interface ReportOptions extends TaskOptions {
  /** Other runs and studies to show beside it. */
  readonly compare?: readonly string[];
  readonly title?: string;
  readonly author?: string;
  readonly notes?: string;
  readonly sections?: readonly string[];
  readonly omit?: readonly string[];
  readonly paper?: 'a4' | 'letter';
  /** A report.json to use in place of the folder's own. */
  readonly plan?: string;
}

/** In metres. In a plane case z is 0. */
export type Vector = readonly [number, number, number];

export interface Plane {
  readonly origin: Vector;
  readonly normal: Vector;
}

/** `walls` stands for all the run's walls. */
export type ExportPart =
  | { readonly kind: 'volume' | 'history' }
  | {
      readonly kind: 'patches';
      readonly patches: 'walls' | readonly string[];
      readonly plane?: Plane;
    }
  | { readonly kind: 'slice'; readonly plane: Plane }
  | { readonly kind: 'iso'; readonly field: string; readonly value: number }
  | { readonly kind: 'line'; readonly from: Vector; readonly to: Vector; readonly count?: number }
  | {
      readonly kind: 'duals';
      readonly patches?: 'walls' | readonly string[];
      readonly nodes?: readonly number[];
    };

export interface FieldOptions extends TaskOptions {
  /** Names such as `Pressure`. By default all. */
  readonly fields?: readonly string[];
  /** In seconds. It picks the nearest snapshot of a time-accurate run in place of its last flow. */
  readonly time?: number;
}

export interface ExportOptions extends FieldOptions {
  /** By default the walls for a .vtp file, and the volume for any other. */
  readonly part?: ExportPart;
}

export interface Field {
  /** An SI unit, or empty for a ratio. */
  readonly unit: string;
  /** A vector has three, in 2D too. */
  readonly components: 1 | 3;
  /** Whether it has a meaning on walls only. It is then zero elsewhere. */
  readonly wallOnly: boolean;
  /** Of a heat-transfer coefficient: the fluid's temperature that it is taken against. */
  readonly against?: number;
  /** `components` numbers a node, in the order of the mesh's nodes. */
  readonly values: Float64Array;
}

export interface SectionFlow extends Flow {
  readonly center: readonly number[];
  /** The momentum that the mass flow carries. */
  readonly momentumFlow: readonly number[];
  /** Of the mean speed through it. */
  readonly dynamicPressure: number;
  /** Where a plane meets heated walls: their mean heat flux over their difference from its `totalTemperature`. */
  readonly transferCoefficient?: number;
  /** By the name of each field, with one number for each of its components. */
  readonly means: Readonly<
    Record<string, Readonly<Record<'byArea' | 'byMassFlow', readonly number[]>>>
  >;
}

export interface Measurement {
  /** Of the flow, if the run is time-accurate. */
  readonly time?: number;
  /** Whether areas and flows are for a metre of depth. */
  readonly perDepth: boolean;
  /** A plane that cuts the flow in several places also has each of these `pieces`. */
  readonly sections: readonly (SectionFlow & {
    readonly name: string;
    readonly pieces?: readonly SectionFlow[];
  })[];
  /** From each section to the next. */
  readonly losses: readonly {
    readonly from: string;
    readonly to: string;
    /** Of total pressure. */
    readonly pressureLoss: number;
    /** On the first section's dynamic pressure. Null if it has no net flow. */
    readonly lossCoefficient: number | null;
    readonly pressureDrop: number;
    readonly temperatureRise?: number;
  }[];
}

export interface RunFields {
  /** As it was solved, and so in metres. */
  readonly mesh: Mesh;
  readonly iteration: number;
  /** Of a time-accurate run, in seconds. */
  readonly time?: number;
  readonly fields: Readonly<Record<string, Field>>;
}

/** Those of `edgewise aerofoil`. */
export interface AerofoilOptions extends TaskOptions {
  /** On the chord. Without it, the flow is inviscid. */
  readonly reynolds?: number;
  readonly mach?: number;
  readonly alpha?: number;
  readonly size?: 'coarse' | 'medium' | 'fine' | 'finest';
  readonly trailingEdge?: 'sharp' | 'blunt';
  /** In chords. */
  readonly farField?: number;
  /** Free transition. By default it is on from a Reynolds number of 50,000 up to 500,000. */
  readonly transition?: boolean;
}

/** Those of `edgewise wing`, in metres and degrees. */
export interface WingOptions extends Omit<AerofoilOptions, 'farField' | 'transition'> {
  /** From tip to tip. */
  readonly span: number;
  readonly root: number;
  readonly tip?: number;
  /** Of the leading edge. */
  readonly sweep?: number;
  readonly dihedral?: number;
  /** The tip's incidence. Washout is negative. */
  readonly twist?: number;
  /** On the mean aerodynamic chord. */
  readonly reynolds: number;
  readonly size?: 'coarse' | 'medium' | 'fine';
}

/** A mesh that was made from a section, with a case that is ready to run. */
export interface SectionCase {
  readonly casePath: string;
  readonly meshPath: string;
  readonly nodeCount: number;
  /** Of the cells at the wall, in metres. */
  readonly firstHeight: number;
  readonly warnings: readonly string[];
}

/** A point in metres: three numbers, or two for an outline. */
export type BodyPoint = readonly number[];

export interface BodyBox {
  readonly min: BodyPoint;
  readonly max: BodyPoint;
}

/** The keys of a recipe. Lengths are in metres, whatever the unit of the body's file. */
export interface BodyOptions extends TaskOptions {
  /** In m/s, along +x or through the inlet. Only a recipe can do without it. */
  readonly speed?: number;
  readonly unit?: 'm' | 'cm' | 'mm' | 'um' | 'in' | 'ft';
  readonly flow?: 'around' | 'ground' | 'inside';
  readonly half?: boolean;
  readonly tunnel?: boolean;
  readonly domain?: BodyBox;
  readonly fluid?: 'air' | 'water';
  readonly size?: 'coarse' | 'medium' | 'fine';
  /** Multiplies every cell size. */
  readonly scale?: number;
  readonly yPlus?: number;
  readonly inlet?: BodyPoint;
  readonly outlets?: readonly BodyPoint[];
  /** Patches made of the faces at some points. One with the name of a part needs no faces. */
  readonly groups?: readonly {
    readonly name: string;
    readonly faces?: readonly BodyPoint[];
    readonly type?: 'wall' | 'slip' | 'symmetry' | 'inflow' | 'outflow';
    readonly cellSize?: number;
  }[];
  readonly boxes?: readonly (BodyBox & { readonly cellSize: number })[];
  /** The path of the Gmsh to use. */
  readonly gmsh?: string;
}

/** Something that was wrong with a body's file. One that is fatal keeps it from being meshed. */
export interface BodyFinding {
  readonly grade: 'mended' | 'doubtful' | 'fatal';
  readonly text: string;
  readonly places: readonly BodyPoint[];
}

export interface BodyPlan {
  /** Estimates. */
  readonly nodes: number;
  readonly cells: number;
  readonly domain: BodyBox;
  readonly cellSize: number;
  readonly firstHeight: number;
  readonly yPlus: number;
  readonly reynolds: number;
  readonly reference: {
    readonly area: number;
    readonly length: number;
    readonly momentCenter: BodyPoint;
  };
  readonly patches: readonly { readonly name: string; readonly type: string }[];
  readonly warnings: readonly string[];
}

export interface BodySurvey {
  readonly dimension: 2 | 3;
  readonly bounds: BodyBox;
  readonly findings: readonly BodyFinding[];
  readonly faces: readonly {
    readonly part: string;
    readonly area: number;
    readonly point: BodyPoint;
    readonly isEnd: boolean;
  }[];
  /** Missing if a finding is fatal. */
  readonly plan?: BodyPlan;
}

export interface BodyCase {
  readonly casePath: string;
  readonly meshPath: string;
  readonly recipePath: string;
  readonly nodeCount: number;
  readonly cellCount: number;
  /** The share of the walls' area that has layers. */
  readonly coverage: number;
  readonly findings: readonly BodyFinding[];
  readonly plan: BodyPlan;
  readonly warnings: readonly string[];
}

/** A fault in a file or an option. The message holds all three parts. */
export class InputError extends Error {
  readonly place: string;
  readonly fault: string;
  readonly remedy: string;
  constructor(place: string, fault: string, remedy: string);
}

/**
 * Reads, checks and repairs a Gmsh or SU2 mesh. Rejects with an InputError if it cannot be used.
 */
export function loadMesh(path: string): Promise<Mesh>;

/** Writes a copy of a mesh of tetrahedra or triangles with layers on some of its patches. */
export function addLayers(
  mesh: string,
  output: string,
  options: LayerOptions,
): Promise<LayeredMesh>;

/** Meshes a section, given by its NACA number or its file, into a folder. It replaces no file. */
export function meshAerofoil(
  section: string,
  folder: string,
  options?: AerofoilOptions,
): Promise<SectionCase>;

/** Reads and mends a body, or that of a recipe, and says what `meshBody` would make of it. */
export function surveyBody(path: string, options?: BodyOptions): Promise<BodySurvey>;

/** Meshes the flow around or through a body, and writes its case into a folder. It replaces no file. */
export function meshBody(path: string, folder: string, options?: BodyOptions): Promise<BodyCase>;

/** Meshes half a wing of a section, as `meshAerofoil` does the section alone. */
export function meshWing(
  section: string,
  folder: string,
  options: WingOptions,
): Promise<SectionCase>;

/**
 * Solves a case file on threads of its own. Resolves however the solver ended, and rejects on bad
 * input or a failure to write.
 */
export function runCase(path: string, options?: RunOptions): Promise<RunResult>;

/**
 * Solves a case for every combination of some values, or goes on with the sweep in the folder
 * `path`. A point that fails is marked, and the promise still resolves.
 */
export function runSweep(path: string, options?: SweepOptions): Promise<SweepResult>;

/**
 * Solves a case on finer and finer meshes and puts an error bar on each force, or goes on with the
 * study in the folder `path`. Rejects before it writes anything if a level would not fit in memory.
 */
export function runGridStudy(path: string, options?: GridStudyOptions): Promise<GridStudyResult>;

/**
 * Solves a case and remeshes it in turn, until its outputs are within a tolerance or a budget of
 * nodes is spent, or goes on with the study in the folder `path`.
 */
export function adaptMesh(path: string, options?: AdaptOptions): Promise<AdaptResult>;

/**
 * Solves the adjoints of a steady run that has converged, and keeps what they tell in its folder.
 * Their maps are then among its fields, as `WallSensitivity_CD` and `ErrorIndicator_CD`.
 */
export function solveSensitivities(
  folder: string,
  options?: SensitivityOptions,
): Promise<SensitivityResult>;

/** Writes the report of a run or a study, as PDF or HTML by the ending of `output`. */
export function writeReport(
  folder: string,
  output: string,
  options?: ReportOptions,
): Promise<{ readonly path: string; readonly warnings: readonly string[] }>;

/**
 * Writes a part of a run in the format that `output` ends in: .vtu, .vtp, .cgns, .csv or .msh. Gives the
 * time of the flow, if the run is time-accurate.
 */
export function exportRun(
  folder: string,
  output: string,
  options?: ExportOptions,
): Promise<{ readonly path: string; readonly time?: number }>;

/** Reads the mesh and the latest flow of a run, finished or not. */
export function loadFields(folder: string, options?: FieldOptions): Promise<RunFields>;

/**
 * Gives the flows and means over some patches, inner faces and planes of a run, and the losses
 * between them. By default they are its inflows and outflows. `part` picks one of a plane's
 * `pieces`, counting from 1.
 */
export function measureRun(
  folder: string,
  sections?: readonly (string | (Plane & { readonly part?: number }))[],
  options?: Omit<FieldOptions, 'fields'>,
): Promise<Measurement>;
