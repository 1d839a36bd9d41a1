// For CI, which names the browser so that no test can be left out.
import { refuse } from '../bin/runtime.js';
import { findBrowser, NO_BROWSER } from './browser.js';

console.log(findBrowser() ?? refuse(NO_BROWSER));
