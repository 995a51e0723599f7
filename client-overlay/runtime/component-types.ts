/** The package `component-types`, with which a component's `ewizard.config.js` describes its props. */

/** `LinkedText` is `linked-text`. */
function members(names: string): Record<string, string> {
  const valueOf = (name: string) => name.replace(/([a-z])([A-Z])/g, '$1-$2').toLowerCase();
  return Object.fromEntries(names.split(' ').map((name) => [name, valueOf(name)]));
}

export const PropType = {
  ...members('Array Boolean Color Enum File Number Object String Text Url Date Time Slide Slides Chapter Chapters'),
  ...members('LinkedText FixedText TableView IcsCalendar VaultRemoteObjectList'),
};

export const FileType = members('Audio Image Video Module Document');

export const VaultRemoteObjectList = { KeyMessage: 'keymessage' };
