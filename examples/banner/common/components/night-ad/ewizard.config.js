import { FileType, PropType } from 'component-types';

export default {
  props: {
    scene: { actualType: PropType.File, fileType: FileType.Image },
  },
};
