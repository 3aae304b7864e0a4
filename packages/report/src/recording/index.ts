export { createHistory, HISTORY_COLUMNS, type History, type HistoryOptions } from './history.js';
export { readableJson } from './plain.js';
export { createRecorder, RECORD_LIMITS, type Recorder, type RecorderOptions } from './recorder.js';
