// The entry of dist/translate.js.
import { run } from '../cli/tools/translate';
import { runAlone } from './alone';

runAlone(run);
