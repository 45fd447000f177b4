// The entry of dist/get.js.
import { run } from '../cli/tools/get';
import { runAlone } from './alone';

runAlone(run);
