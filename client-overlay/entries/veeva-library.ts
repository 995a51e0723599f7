/** `com.veeva.clm` in a package whose content uses it. It sends real requests, and the content's own copy replaces it. */
import { createLibrary } from '../hosts/veeva/library';
import { send, type VeevaPage } from '../standalone/presentation/veeva-transport';

const com = ((window as VeevaPage).com ??= {});
(com.veeva ??= {}).clm ??= createLibrary(send);
