/** Shows the audience what happens inside the presenter's slide. A page that is not shared does not load this. */
import { present } from '../mirror/presenter';
import { view } from '../mirror/viewer';

window.__wizMirror = { present, view };
