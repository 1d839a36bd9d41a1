export { AssessmentNotice, GradeBadge } from './Assessment.tsx';
export { Blocks, openLink, Sections } from './Blocks.tsx';
export { Button, IconButton, LinkButton } from './buttons.tsx';
export { Chart, type Range } from './Chart.tsx';
export { classes } from './classes.ts';
export { Dialog } from './Dialog.tsx';
export { call, failureOf } from './engine.ts';
export { FigureBlock } from './FigureBlock.tsx';
export { Badge, EmptyState, ErrorState, JobProgress, JobResult, Loaded, Loading, Notice } from './feedback.tsx';
export {
  Checkbox,
  Chips,
  Form,
  NumberField,
  type Option,
  Segmented,
  SelectField,
  TextField,
  toggled,
} from './fields.tsx';
export { ChosenFit, FitPicker, ModelName, type SeriesTabProps, useRanking } from './fits.tsx';
export { type Job, startJob, useJob } from './jobs.ts';
export { Card, Facts, Notes, Page, Scroller, Tabs, useWindowTitle } from './layout.tsx';
export { Maths } from './Maths.tsx';
export { Menu, MenuGroup, MenuItem } from './Menu.tsx';
export { change, refresh, useEngine, useSlowEngine } from './queries.ts';
export { href, navigate, seriesHref, setParams, usePlace } from './router.ts';
export { refitStale, runStudy, useRun } from './runs.ts';
export { DateFields, optionsInWords, ReturnFields } from './SampleFields.tsx';
export { StudyMenu } from './StudyMenu.tsx';
export { CriterionField, ErrorKindField, LagsField, REGIONS, useCriterion, useErrorKind } from './settings.tsx';
export { useSettled } from './settle.ts';
export { remember, useRemembered } from './store.ts';
export { Subject } from './subject.ts';
export { ExportMenu, TableActions } from './TableActions.tsx';
export { TableBlock } from './TableBlock.tsx';
export { toast, toastFailure } from './toasts.tsx';
export { offerUndo } from './undo.ts';
export { explain, sentence } from './words.ts';
