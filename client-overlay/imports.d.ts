/** A style sheet is imported as its minified text. */
declare module '*.css' {
  const text: string;
  export default text;
}

declare module '@vue/babel-helper-vue-jsx-merge-props' {
  export default function mergeJsxProps(objects: object[]): object;
}
