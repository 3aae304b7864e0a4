import { tuningContext } from '../../../../dist/index.js';
import objective, { space } from './loss.js';

export default tuningContext({ space, cost: objective });
