<i18n>
{
  "eng": {
    "note": "Mean change after twelve weeks, by sleep diary. Results differ from person to person."
  },
  "ukr": {
    "note": "Середня зміна за дванадцять тижнів, за щоденником сну. Результати в різних людей різні."
  },
  "deu": {
    "note": "Mittlere Änderung nach zwölf Wochen, laut Schlaftagebuch. Die Ergebnisse sind individuell verschieden."
  }
}
</i18n>

<template>
  <wiz-block class="note">
    <wiz-text class="small" :text="$t('note')" align="left"></wiz-text>
  </wiz-block>
</template>

<script>
export default {
  name: 'study-note',
};
</script>

<style lang="scss" scoped>
.note {
  padding: 20px 40px 0;
}

.small {
  color: $muted;
  font-size: 12px;
  line-height: 19px;
}
</style>
