export { Button, IconButton, LinkButton } from './controls/buttons.tsx';
export { classes } from './controls/classes.ts';
export { Dialog } from './controls/Dialog.tsx';
export {
  Badge,
  EmptyState,
  ErrorState,
  JobProgress,
  JobResult,
  Loaded,
  Loading,
  Notice,
} from './controls/feedback.tsx';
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
} from './controls/fields.tsx';
export { Card, Facts, Notes, Page, Scroller, Tabs, useWindowTitle } from './controls/layout.tsx';
export { Menu, MenuCheckbox, MenuGroup, MenuItem } from './controls/Menu.tsx';
export { DateFields, optionsInWords, ReturnFields } from './controls/SampleFields.tsx';
export { StudyMenu } from './controls/StudyMenu.tsx';
export {
  CriterionField,
  ErrorKindField,
  LagsField,
  REGIONS,
  useCriterion,
  useErrorKind,
} from './controls/settings.tsx';
export { toast, toastFailure } from './controls/toasts.tsx';
export { offerUndo } from './controls/undo.ts';
export { explain, sentence } from './controls/words.ts';
export { useDebounced } from './data/debounce.ts';
export { call, failureOf } from './data/engine.ts';
export { type Job, startJob, useJob } from './data/jobs.ts';
export { change, refresh, useEngine, useSlowEngine } from './data/queries.ts';
export { href, navigate, navigateFromHere, seriesHref, setParams, usePlace } from './data/router.ts';
export { adoptModel, readFolders, refitStale, runStudy, useRun } from './data/runs.ts';
export { remember, useRemembered } from './data/store.ts';
export { Subject } from './data/subject.ts';
export { AssessmentNotice, applyRemedy, GradeBadge } from './exhibits/Assessment.tsx';
export { isInUse, UseModel } from './exhibits/adoption.tsx';
export { Blocks, openLink, Sections } from './exhibits/Blocks.tsx';
export { Chart, type Range } from './exhibits/Chart.tsx';
export { FigureBlock } from './exhibits/FigureBlock.tsx';
export { ChosenFit, FitPicker, ModelName, type SeriesTabProps, useRanking } from './exhibits/fits.tsx';
export { Maths } from './exhibits/Maths.tsx';
export { ExportMenu, TableActions } from './exhibits/TableActions.tsx';
export { TableBlock } from './exhibits/TableBlock.tsx';
