<template>
  <wiz-root align="center">
    <wiz-wrapper class="email">
      <brand-header></brand-header>
      <dynamic-blocks-loader :blocks-themes="themes" :blocks-list="blocks"></dynamic-blocks-loader>
      <study-note-1></study-note-1>
      <legal-footer></legal-footer>
    </wiz-wrapper>
  </wiz-root>
</template>

<script>
import { DynamicBlocksLoader } from 'ewizardjs';
import brandHeader from './common/blocks/brand-header/index.vue';
import legalFooter from './common/blocks/legal-footer/index.vue';
import studyNote from './common/blocks/study-note-1/index.vue';
import { themes } from './common/blocks-library/blocks-themes.json';
import { components as blocks } from './common/blocks-library/blocks.json';

export default {
  name: 'wiz-app',
  components: { brandHeader, DynamicBlocksLoader, legalFooter, 'study-note-1': studyNote },
  data: () => ({ themes, blocks }),
};
</script>

<style lang="scss">
body {
  margin: 0;
  background-color: #e9e9ef;
}

.email {
  width: 600px;
  background-color: #ffffff;
}

.wiz-text,
.wiz-title,
.wiz-button {
  color: $ink;
  font-family: $font;
  font-size: 16px;
  line-height: 24px;
}

.wiz-title {
  color: $night;
  font-size: 22px;
  line-height: 30px;
}

.wiz-button {
  border-radius: 24px;
  background-color: $brand;
  color: #ffffff;
  font-weight: bold;
}

.section {
  padding: 28px 40px;
}

@media (max-width: 620px) {
  .email {
    width: 100% !important;
  }

  .section {
    padding: 24px 20px !important;
  }
}
</style>
