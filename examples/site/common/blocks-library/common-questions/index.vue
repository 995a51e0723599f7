<i18n>
{
  "eng": {
    "title": "Questions",
    "real": "Is Samplora real?",
    "realAnswer": "No. It was made up for this sample, and nothing here is medical advice.",
    "time": "How long does an evening session take?",
    "timeAnswer": "About half an hour.",
    "missed": "What if I miss an evening?",
    "missedAnswer": "Carry on the next day, at the usual time."
  },
  "ukr": {
    "title": "Запитання",
    "real": "Samplora існує насправді?",
    "realAnswer": "Ні. Її вигадано для цього зразка, і ніщо тут не є медичною порадою.",
    "time": "Скільки триває вечірній сеанс?",
    "timeAnswer": "Близько пів години.",
    "missed": "А якщо я пропущу вечір?",
    "missedAnswer": "Продовжуйте наступного дня у звичний час."
  },
  "deu": {
    "title": "Fragen",
    "real": "Gibt es Samplora wirklich?",
    "realAnswer": "Nein. Es wurde für dieses Beispiel erfunden, und nichts hier ist ärztlicher Rat.",
    "time": "Wie lange dauert eine Einheit?",
    "timeAnswer": "Etwa eine halbe Stunde.",
    "missed": "Und wenn ich einen Abend auslasse?",
    "missedAnswer": "Machen Sie am nächsten Tag zur gewohnten Zeit weiter."
  }
}
</i18n>

<template>
  <wiz-block class="section">
    <wiz-placeholder>
      <wiz-column :width="33.3">
        <wiz-text class="heading" role="heading" aria-level="2" :text="$t('title')"></wiz-text>
      </wiz-column>
      <wiz-column :width="66.7">
        <wiz-accordion orientation="vertical">
          <wiz-accordion-tab v-for="question in ['real', 'time', 'missed']" :key="question" :tab-title="$t(question)">
            <wiz-text slot="tab-body" :text="$t(question + 'Answer')"></wiz-text>
          </wiz-accordion-tab>
        </wiz-accordion>
      </wiz-column>
    </wiz-placeholder>
  </wiz-block>
</template>

<script>
export default {
  name: 'common-questions',
};
</script>
