//! Every kind of finding, with its stable name, its usual severity and a summary. The manual has a row for each.

use std::cmp::Ordering;
use std::fmt;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
}

macro_rules! codes {
    ($(#[doc = $summary:literal] $variant:ident = $name:literal, $severity:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
        pub enum Code {
            $(#[doc = $summary] #[serde(rename = $name)] $variant,)*
        }

        impl Code {
            #[cfg(test)]
            const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn summary(self) -> &'static str {
                match self {
                    $(Self::$variant => $summary.trim(),)*
                }
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// The summary says where it has the other one.
            pub fn severity(self) -> Severity {
                match self {
                    $(Self::$variant => Severity::$severity,)*
                }
            }
        }
    };
}

codes! {
    // Files and sources
    /// A file that the project needs does not exist, or is a folder
    MissingFile = "missing-file", Error;
    /// The system refuses to read it, or it is over the size limit
    UnreadableFile = "unreadable-file", Error;
    /// It is a dot-file, a key, or outside the project
    RefusedFile = "refused-file", Error;
    /// It is not sound Unicode, so its encoding was guessed
    LegacyEncoding = "legacy-encoding", Warning;
    /// A path differs in case from the disk's, and will fail on Linux
    PathCase = "path-case", Warning;
    /// No such module, style sheet or folder. A warning for a `require` inside `try`
    MissingImport = "missing-import", Error;
    /// No such picture, font, video or PDF
    MissingAsset = "missing-asset", Error;
    /// A package is not installed. An error in `wiz export`
    StandIn = "stand-in", Warning;
    /// wiz accepts something that eWizard's builder rejects or reads differently
    NotInEwizard = "not-in-ewizard", Warning;
    /// A script uses what Safari 15 lacks, and wiz does not lower or polyfill it
    NeedsNewerSafari = "needs-newer-safari", Warning;
    /// A request names a webpack loader that wiz does not run
    UnknownLoader = "unknown-loader", Warning;
    /// An `<i18n lang="yaml">` block is not YAML
    YamlSyntax = "yaml-syntax", Error;
    /// Not JSON, even with comments and trailing commas allowed. A warning in `<animation>`
    JsonSyntax = "json-syntax", Error;
    /// A block of a `.vue` file has no end tag
    UnclosedBlock = "unclosed-block", Error;
    /// A second `<template>` or `<script>`
    RepeatedBlock = "repeated-block", Error;
    /// A language such as Pug or Less, or `<script setup>`
    UnsupportedLang = "unsupported-lang", Error;
    /// A tag's quotes or closing `>` are wrong
    MalformedTag = "malformed-tag", Error;
    /// An element has no end tag
    UnclosedTag = "unclosed-tag", Error;
    /// A template has a second root element
    SeveralRoots = "several-roots", Error;
    /// A binding, handler or interpolation is not JavaScript
    InvalidExpression = "invalid-expression", Error;
    /// A `v-for` is not `item in items`
    InvalidVFor = "invalid-v-for", Error;
    /// A script, a regular expression or an email's script does not parse
    ScriptSyntax = "script-syntax", Error;
    /// A script uses something that the compiler does not take
    UnsupportedSyntax = "unsupported-syntax", Error;
    /// A bracket, string or comment is never closed
    CssSyntax = "css-syntax", Error;
    /// Sass failed, or was stopped at a limit
    Sass = "sass", Error;
    /// Nesting beyond a limit
    TooDeep = "too-deep", Error;
    /// A script too long to compile, or a `require.context` pattern too slow to match
    TooComplex = "too-complex", Error;
    /// A fault of wiz; the rest of the check went on
    InternalError = "internal-error", Error;

    // Settings and structure
    /// An unknown content type, target system, theme or subtype in the settings
    UnknownSetting = "unknown-setting", Warning;
    /// `.ewizard/preview.json` has the wrong shape
    SampleData = "sample-data", Error;
    /// The structure or a literal `v-goto` names no slide. A warning when the Navigator is asked for one
    UnknownSlide = "unknown-slide", Error;
    /// The same, for a chapter
    UnknownChapter = "unknown-chapter", Error;
    /// A slide's, banner's or page's file does not exist
    MissingTemplate = "missing-template", Error;
    /// An entry of `pages.json` has no id, or the id or address of another
    PageShape = "page-shape", Error;
    /// No swipe or link leads to a slide, or the structure does not list it
    UnreachableSlide = "unreachable-slide", Warning;
    /// A banner has no width and height
    BannerSize = "banner-size", Error;
    /// `structure.json` lists no slide or, for banners, no banner
    EmptyStructure = "empty-structure", Error;
    /// Windows cannot have a folder named as this slide or banner, such as `aux`
    ReservedId = "reserved-id", Warning;
    /// A banner has no link. An error in `wiz export`
    NoExit = "no-exit", Warning;

    // Texts
    /// Texts are not under a language key
    MessagesShape = "messages-shape", Error;
    /// One language lacks a text that another has
    MissingTranslation = "missing-translation", Warning;
    /// A JSON object of texts, or of the structure, has one key twice
    RepeatedKey = "repeated-key", Warning;
    /// A template asks for a text that no language has
    MissingMessage = "missing-message", Warning;
    /// `@:key` names no text
    DanglingLink = "dangling-link", Error;
    /// `#:file.key` names no text
    DanglingReference = "dangling-reference", Error;
    /// Texts link in a circle
    LinkCycle = "link-cycle", Error;
    /// Links go too deep, or make too long a text
    LinkExpansion = "link-expansion", Error;
    /// A `<sup footnotes>` names no footnote
    UnknownFootnote = "unknown-footnote", Error;
    /// A cited footnote has no text
    EmptyFootnote = "empty-footnote", Warning;
    /// A `<sup refs>` names no reference
    UnknownReference = "unknown-reference", Error;
    /// A footnote's `symbol.type` is missing or unknown
    InvalidFootnoteType = "invalid-footnote-type", Error;

    // Filters
    /// `dynamic.js` or a theme threw, or was stopped at a limit. For an email's script that threw: a warning, and an error in the preview
    ScriptError = "script-error", Error;
    /// A value with filters has no `defaultValue`
    MissingDefault = "missing-default", Error;
    /// Two filters with as many keys both match in the scenario named, so only their order decides
    AmbiguousFilters = "ambiguous-filters", Warning;
    /// A filter can never win
    DeadFilter = "dead-filter", Warning;
    /// A key does not apply here, such as `locale` in `dynamic.js`
    InapplicableFilterKey = "inapplicable-filter-key", Warning;
    /// No scenario has this target system, subtype or theme
    UnknownFilterValue = "unknown-filter-value", Warning;
    /// A name is a letter or two from a country's
    MisspeltCountry = "misspelt-country", Warning;
    /// eWizard reads no texts from a folder inside `dynamic/`
    NestedDynamicFolder = "nested-dynamic-folder", Warning;
    /// eWizard runs `dynamic.js` in emails only
    DynamicOutsideEmail = "dynamic-outside-email", Warning;

    // Business rules
    /// `.ewizard/rules.json` has the wrong shape, or names no block. A warning for a rule that has nothing to apply to
    InvalidRules = "invalid-rules", Error;
    /// A copy of a block differs from the original in what its rule does not make editable
    LockedEdit = "locked-edit", Error;
    /// A block is not first, last or after another, as its rule says
    BlockOrder = "block-order", Error;
    /// A required block is absent, or one that another needs
    MissingBlock = "missing-block", Error;
    /// A block whose rule says `"approved": false` is in use
    UnapprovedBlock = "unapproved-block", Error;
    /// A block is placed by hand in a theme, country or language that the library does not offer it for
    BlockNotOffered = "block-not-offered", Warning;

    // Tokens
    /// The system has no such token
    UnknownToken = "unknown-token", Warning;
    /// It is another system's, and would be sent as typed
    ForeignToken = "foreign-token", Warning;
    /// Vue would change or drop it where it stands
    SpoiledToken = "spoiled-token", Error;
    /// The export would not hold it as it was written
    LostToken = "lost-token", Error;
    /// It is never closed, or its arguments are wrong
    MalformedToken = "malformed-token", Warning;
    /// A condition or loop has no end
    UnclosedCondition = "unclosed-condition", Warning;
    /// Veeva does not take the token in this place
    TokenPlacement = "token-placement", Warning;
    /// A field has no sample value
    MissingSample = "missing-sample", Warning;
    /// The system demands an unsubscribe link
    MissingUnsubscribe = "missing-unsubscribe", Warning;
    /// The system demands the sender's postal address
    MissingAddress = "missing-address", Warning;
    /// Veeva takes no linked style sheet
    ExternalStylesheet = "external-stylesheet", Warning;
    /// The email is over Veeva's 131,072 characters
    EmailTooLarge = "email-too-large", Warning;
    /// The email is over the 102 KB at which Gmail clips
    GmailClipping = "gmail-clipping", Warning;
    /// An email's script was stopped at a limit. An error in the preview
    ScriptLimit = "script-limit", Warning;
    /// The email could not be rendered without a browser, so its tokens were not checked
    UncheckedTokens = "unchecked-tokens", Warning;

    // In a running page
    /// A component, extension or theme threw
    RuntimeError = "runtime-error", Error;
    /// Other code threw, or a promise was rejected
    UncaughtError = "uncaught-error", Error;
    /// One of Vue's own warnings
    VueWarning = "vue-warning", Warning;
    /// A standard tag works here, but eWizard needs it registered
    UnregisteredComponent = "unregistered-component", Warning;
    /// Code used a `$name` or an `ewizardjs` export that wiz's runtime lacks
    UnknownEngineMember = "unknown-engine-member", Warning;
    /// The address names a value that the project no longer has
    UnknownScenario = "unknown-scenario", Error;
    /// The address names no banner of the structure
    UnknownBanner = "unknown-banner", Warning;
    /// The library has no such block, or its file is missing. A warning unless the address names it
    UnknownBlock = "unknown-block", Error;
    /// The settings name a scheme that the theme lacks
    UnknownScheme = "unknown-scheme", Warning;
    /// `v-open.popup` names no pop-up
    UnknownPopup = "unknown-popup", Warning;
    /// `v-switch` or `v-toggle` names an id that no element has
    UnknownElement = "unknown-element", Warning;
    /// `v-open` has none of `.popup`, `.pdf` and `.link`
    UnknownOpenKind = "unknown-open-kind", Warning;
    /// The Navigator was asked for a slide outside the current flow
    SlideOutsideFlow = "slide-outside-flow", Warning;
    /// The content calls a player other than the chosen one
    WrongTargetSystem = "wrong-target-system", Warning;
    /// Veeva would answer `success: false`
    VeevaRequestFailed = "veeva-request-failed", Warning;
    /// A request's callback is not a global function
    VeevaCallbackMissing = "veeva-callback-missing", Warning;
    /// Two requests through `location` overlap, and a device loses the first
    VeevaOverlappingCalls = "veeva-overlapping-calls", Warning;
    /// A device has no current record of this object
    VeevaCurrentObject = "veeva-current-object", Warning;
    /// With no account, `updateCurrentRecord` never calls back
    VeevaNoAccount = "veeva-no-account", Warning;
    /// A record was saved without a field that is misnamed
    VeevaFieldLost = "veeva-field-lost", Warning;
    /// A value is longer than its field
    VeevaTextTooLong = "veeva-text-too-long", Warning;
    /// `request()` has no sample answer for its address
    VeevaNoResponse = "veeva-no-response", Warning;
    /// OCE has no such event
    OceEvent = "oce-event", Warning;
    /// `saveState` was not given a string
    OceState = "oce-state", Warning;
    /// An Enabler method was called before it initialized
    EnablerNotReady = "enabler-not-ready", Warning;
    /// A listener was added after its event, so Google Studio would never call it
    EnablerLateListener = "enabler-late-listener", Warning;
    /// More different custom events than Google Studio reports
    EnablerEvents = "enabler-events", Warning;

    // Layout
    /// Letters are cut off by a box, or by the edge of the slide or banner
    ClippedText = "clipped-text", Warning;
    /// Letters of two texts lie over each other, and do not in the original language
    OverlappingText = "overlapping-text", Warning;
    /// A slide, page or banner hangs, throws or leaves, so its layout may hold more faults
    LayoutNotChecked = "layout-not-checked", Warning;

    // In exports
    /// A link in an email leads nowhere from a mailbox
    RelativeLink = "relative-link", Warning;
    /// A row or cell of an email stands in no table
    StrayCell = "stray-cell", Error;
    /// An email changes its data after the one render that an export makes
    LateChange = "late-change", Warning;
    /// A declaration in a media query lacks `!important`
    MissingImportant = "missing-important", Warning;
    /// A zip or a page's folder cannot have the name that it is given. A warning where a player may still take it
    PackageName = "package-name", Error;
    /// A value in `vault.csv` reads as a formula, or has a placeholder with no value. An error for two rows with one external id
    PackageField = "package-field", Warning;
    /// The structure's `start` is not the package that a player opens
    OpeningSlide = "opening-slide", Warning;
    /// A slide of `archivedSlides` is exported, though the PDF leaves it out
    ArchivedSlide = "archived-slide", Warning;
    /// A file's path has a leading slash. An error where a slide is seen to ask for it
    PathFromRoot = "path-from-root", Warning;
    /// The structure lists no banner
    NoBanners = "no-banners", Error;
    /// A banner's entry in the structure has a wrong value
    BannerOptions = "banner-options", Error;
    /// The setting that leaves modules out of a banner has a wrong value
    ExternalModules = "external-modules", Error;
    /// A font is left out of a banner, and nothing loads it
    ExternalFont = "external-font", Warning;
    /// A media file is packed as it is
    NotOptimized = "not-optimized", Warning;
    /// A file has a name that the export uses itself
    ReservedName = "reserved-name", Error;
    /// A banner is over 600 KB. An error over 4 MB
    BannerWeight = "banner-weight", Warning;

    // In played packages
    /// A package is broken, over a limit, or has a name that leaves it
    RefusedPackage = "refused-package", Error;
    /// A package has no `index.html` or, for OCE, no numbered page
    MissingPage = "missing-page", Error;
    /// A package lacks `thumb.png`, or a page's `NN_thumbnail.jpg`
    MissingThumbnail = "missing-thumbnail", Warning;
    /// A package plays here, but its page is not where a device looks
    PackageLayout = "package-layout", Warning;
    /// The loader's CSV cannot be read, or it and the folder differ
    LoaderCsv = "loader-csv", Warning;
    /// A link names a key message, sequence or page that the folder lacks
    UnknownKeyMessage = "unknown-key-message", Warning;
    /// A page asks for a file that its package lacks
    NotInPackage = "not-in-package", Warning;
    /// A page asks the internet for something, which fails offline
    InternetRequest = "internet-request", Warning;
}

/// By name, so that the order of findings does not follow that of the list above.
impl Ord for Code {
    fn cmp(&self, other: &Self) -> Ordering {
        self.name().cmp(other.name())
    }
}

impl PartialOrd for Code {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn the_manual_has_a_row_for_each_code_and_no_others() {
        let manual = std::fs::read_to_string("docs/reference/check.md").unwrap();
        let (_, tables) = manual.split_once("## Codes").unwrap();
        let link = regress::Regex::new(r"\[([^\]]*)\]\([^)]*\)").unwrap();
        let rows = tables.lines().filter(|line| line.starts_with("| `"));
        let documented: BTreeSet<_> = rows.map(|row| link.replace_all(row, "$1")).collect();

        let mut expected = BTreeSet::new();
        for code in Code::ALL {
            let severity = if code.severity() == Severity::Error { "error" } else { "warning" };
            expected.insert(format!("| `{code}` | {severity} | {} |", code.summary()));
        }
        let missing: Vec<_> = expected.difference(&documented).collect();
        let stale: Vec<_> = documented.difference(&expected).collect();
        assert!(missing.is_empty() && stale.is_empty(), "Add {missing:#?} and remove {stale:#?}");
    }
}
