<i18n>
{
  "eng": {
    "title": "One message",
    "text": "Edit <b>App.vue</b> and save: this page follows."
  }
}
</i18n>

<template>
  <wiz-root align="center">
    <wiz-block class="part">
      <wiz-title :text="$t('title')" align="left"></wiz-title>
      <wiz-text :text="$t('text')" align="left"></wiz-text>
    </wiz-block>
  </wiz-root>
</template>

<script>
export default {
  name: 'wiz-app',
};
</script>

<style>
.part {
  padding: 32px;
  font-family: Helvetica, Arial, sans-serif;
}
</style>
