/** In the order of the report. A section that has nothing to say about its subject is left out. */
export const SECTION_TITLES = {
  summary: 'Summary',
  polar: 'Sweep',
  uncertainty: 'Grid uncertainty',
  adaptation: 'Adaptation',
  mesh: 'Mesh',
  conditions: 'Conditions',
  method: 'Model and scheme',
  convergence: 'Convergence',
  time: 'Time history',
  forces: 'Forces',
  error: 'Estimated mesh error',
  sensitivity: 'Sensitivities',
  surface: 'Surface distributions',
  fields: 'Flow field',
  views: 'Selected views',
  repeat: 'Repeating the work',
} as const;

export type SectionId = keyof typeof SECTION_TITLES;
export const SECTION_IDS = Object.keys(SECTION_TITLES) as SectionId[];

export const PAPERS = ['a4', 'letter'] as const;
export type Paper = (typeof PAPERS)[number];

export const REPORT_FORMATS = ['pdf', 'html'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

/** In characters. A title or a caption must fit on a page. */
export const TEXT_LIMITS = { title: 200, author: 200, caption: 1000, notes: 100_000 };

/** As many as there are colours to tell their curves apart. */
export const MOST_COMPARED = 8;
