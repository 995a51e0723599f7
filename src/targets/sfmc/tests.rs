use crate::scenario::TargetSystem::Sfmc;
use crate::targets::testing::{Case, json};

fn case() -> Case {
    let events = json!([
        { "City": "Bonn", "Topic": "Heart", "Day": "2031-05-06", "Fee": 1200.5 },
        { "City": "Kiel", "Topic": "Lung", "Day": "2031-06-07", "Fee": 0 },
        { "City": "Ulm", "Topic": "heart", "Day": "2031-07-08", "Fee": 3 },
    ]);
    let tokens = json!({ "Tier": "gold", "Note": "<b>&\"", "footer": "A footer" });
    let preview = json!({ "date": "2031-03-04", "tokens": tokens, "records": { "Events": events } });
    Case::new(Sfmc).country("Germany", preview).fragment()
}

#[test]
fn personalization_strings() {
    let html =
        "%%First Name%% %%LASTNAME%%, %%tier%%, %%Member_City%%, %%xtshortdate%%, %%xtmonth%%, 100%%%Tier%%";
    assert_eq!(case().clean(html), "Erika Mustermann, gold, Berlin, 4.3.2031, März, 100%gold");
}

#[test]
fn expressions() {
    for (expression, expected) in [
        ("Concat('it''s ', [First Name], 1.50)", "it&#39;s Erika1.5"),
        ("IIf(Tier == 'GOLD' and not (1 > 2 or '10' < 9), 'yes', 'no')", "yes"),
        ("IIf(Empty(AttributeValue('Unset')) AND not IsNull(@unset) and Empty(@unset), 'yes', 'no')", "yes"),
        ("IIf(Empty(Tier) == false, 'yes', 'no')", "yes"),
        ("ProperCase(Trim(' aNNA-maria '))", "Anna-maria"),
        ("Concat(Uppercase('ä'), Lowercase('Ö'), Length('äö'), IndexOf('äöü', 'Ü'))", "Äö23"),
        ("Concat(Substring('äbcde', 2, 3), Substring('äbc', 3), Replace('a-b', '-', '+'))", "bcdca+b"),
        ("Add(0.1, Divide(Multiply(Subtract(3, 1), Mod(7, 2)), 10))", "0,3"),
        ("Format(DateAdd(Now(), 1, 'M'), 'dd MMMM yyyy, h:mm tt')", "04 April 2031, 10:30 AM"),
        ("FormatDate('2031-12-24', 'YYYY-MM-DD')", "2031-12-24"),
        ("FormatDate(Now(), 'l', , 'fr-FR')", "mardi 4 mars 2031"),
        ("Concat(Format(1234.565, 'N1'), ' ', FormatNumber(2.5, '$#,##0', 'en-US'))", "1.234,6 $3"),
        ("Lookup('Events', 'Fee', 'Topic', 'Heart', 'City', 'Bonn')", "1.200,5"),
        ("Lookup('Events', 'Fee', 'City', 'Nowhere')", ""),
        ("Format(DateParse('3/4/2031 1:05 PM'), 'yyyy-MM-dd HH:mm')", "2031-03-04 13:05"),
        ("IIf('12/31/2030' < SystemDateToLocalDate(Now()), 'past', 'future')", "past"),
        ("Field(Row(LookupOrderedRows('Events', 0, 'Topic, Fee ASC', 'Topic', 'Heart'), 1), 'City')", "Ulm"),
        ("Field(Row(LookupOrderedRows('Events', 0, 'Day desc', 'Topic', 'Heart'), 2), 'City')", "Bonn"),
        ("RowCount(LookupOrderedRows('Events', 1, 'City', 'Topic', 'Heart'))", "1"),
        ("Concat(ContentBlockByKey('footer'), ContentBlockByID(7))", "A footer[Content block 7]"),
        (
            "RedirectTo(Concat(CloudPagesURL(5), '?q=', URLEncode('a&b', 1, 1)))",
            "https://example.com/pages/5?q=a%26b",
        ),
        ("TreatAsContent('<i>%%Tier%%</i>')", "<i>gold</i>"),
    ] {
        assert_eq!(case().clean(&format!("%%={expression}=%%")), expected, "{expression}");
    }
}

/// Each `expression => result` line, with no country chosen.
#[track_caller]
fn assert_results(table: &str) {
    let case = Case::new(Sfmc).preview(json!({ "date": "2031-03-04" })).fragment();
    for line in table.trim().lines() {
        let (expression, expected) = line.split_once(" =>").unwrap();
        assert_eq!(case.clean(&format!("%%={}=%%", expression.trim())), expected.trim(), "{expression}");
    }
}

#[test]
fn number_patterns() {
    assert_results(
        r#"
        Format(0.875, '0.0%') => 87.5%
        Format(0.5, '#.##') => .5
        Format(7, '000.0#') => 007.0
        Format(9876543, '#,##0,, "million"') => 10 million
        Format(442079460, '(##) ###-####') => (44) 207-9460
        Format(-8, '0 mg;0 less;none') => 8 less
        Format(0.004, '0.00;-0.00;trace') => trace
        Format(-0.004, '0.00') => 0.00
        Format(0.000314, '0.0E+00') => 3.1E-04
        Format('no number', 'N2') => no number
        FormatNumber(8.045, 'n2') => 8.05
        FormatNumber(999.96, 'N1') => 1,000.0
        FormatNumber('6,500.5', 'F0') => 6501
        FormatNumber(-42, 'D4') => -0042
        FormatNumber(254, 'X4') => 00FE
        FormatNumber(6500, 'E2') => 6.50E+003
        FormatNumber(6500.5, 'G2') => 6.5E+03
        FormatNumber(0.256, 'P1', 'de-AT') => 25,6 %
        FormatNumber(-6500, 'C') => ($6,500.00)
        FormatNumber(-6500, 'C0', 'it_CH') => CHF-6’500
        FormatNumber(3, 'Q') => Q
        FormatCurrency(65000.4, 'ko-KR') => ₩65,000
        FormatCurrency(65000.4, 'es', 1, 'EUR') => 65.000,4 EUR
        Multiply(1234.5, 3) => 3703.5
        Divide(2, 3) => 0.666666666666667
        Divide(1, 400000) => 2.5E-06
        Concat(Divide(-1, 0), Mod(1, 0)) => -∞NaN
        Random(4, 4) => 4
        IIf('900719925474099301' == 900719925474099302, 'same', 'other') => other
        "#,
    );
}

#[test]
fn date_functions() {
    assert_results(
        r#"
        Now() => 3/4/2031 10:30:00 AM
        DateParse('9:15 pm', true) => 3/5/2031 3:15:00 AM
        DateAdd('October 31, 2031', 1, 'm') => 11/30/2031 12:00:00 AM
        DateDiff('2031-12-31 22:00', '2032-01-01 01:00', 'D') => 1
        DateDiff(Now(), '2030-12-31', 'M') => -3
        DateDiff(GetSendTime(), '2031-03-04 12:05', 'H') => 2
        Concat(DatePart(Now(), 'monthName'), DatePart(Now(), 'D'), DatePart('8/9/2031 21:07', 'H')) => March049
        Format(Now(), 'YYYY') => 2031
        Format(Now(), 'f') => Tuesday, March 4, 2031 10:30 AM
        Format(Now(), 'g', 'Date', 'de-CH') => 04.03.2031 10:30
        Format(Now(), 'Y', 'Date', 'nl-BE') => maart 2031
        Format(Now(), 'dd/MM %h zzz', 'Date', 'pl') => 04.03 10 -06:00
        FormatDate(Now()) => 3/4/2031
        FormatDate(Now(), 'LONG', 's', 'en-GB') => Tuesday, 4 March 2031 10:30
        FormatDate(Now(), 'DDDDD, dddd, mmm DD', 'HH:MM') => Tuesday, Tue, Mar 04 10:30
        FormatDate(Now(), 'HH:mm') => 10:03
        FormatDate(Now(), 'rfc') => Tue, 04 Mar 2031 10:30:00 GMT
        FormatDate('soon', 'yyyy') =>
        "#,
    );
}

#[test]
fn text_functions() {
    assert_results(
        r#"
        Replace('Dose, DOSE, İ dosÉ', 'dose', '5') => 5, 5, İ dosÉ
        ReplaceList('a/b|c', '+', '/', '|', 'C') => a+b++
        Concat(IndexOf('dodo Do', 'do', 3), IndexOf('dodo', 'o', -1), IndexOf('do', '')) => 640
        Concat(Length('😀'), Substring('😀ab', 3, 1), Substring('ab', -1, 1)) => 2aa
        Concat(Uppercase('maß'), ProperCase('van der-WAL'), true, Empty('')) => MAßVan Der-walTrue
        Char(8226, 3) => •••
        RegExMatch('Lot Ü7-204', '(?<lot>\w+)-\d+', 'lot') => Ü7
        RegExMatch('10 MG', '(\d+) mg', 1, 'IgnoreCase') => 10
        Concat(Domain('a@clinic.example'), IsEmailAddress('a@clinic'), IsPhoneNumber('202 555-0100')) => clinic.exampleFalseTrue
        URLEncode('https://example.com/a b?c d') => https://example.com/a b?c%20d
        URLEncode('5 µg/ml', 1, 1) => 5+%c2%b5g%2fml
        Concat(Base64Encode('µg'), Base64Decode('tQBnAA==', 'UTF-16'), StringToHex('µ€', 'ISO-8859-1')) => wrVnµgb53f
        MD5('abc') => 900150983cd24fb0d6963f7d28e17f72
        SHA1('abc') => a9993e364706816aba3e25717850c26c9cd0d89d
        Concat(Length(GUID()), GUID() == GUID()) => 36False
        IIf(1 > 2, RaiseError('not reached'), 'lazy') => lazy
        Output('bare', Concat('called')) => called
        Concat(@unset > 0, @unset >= 0, @unset == '', 'yes' == false, Empty('') == 1) => TrueFalseTrueTrueTrue
        ContentBlockByKey('legal', '', false, 'See the leaflet') => See the leaflet
        "#,
    );
}

#[test]
fn rowsets_are_built_from_text() {
    assert_results(
        r#"
        RowCount(BuildRowsetFromString('a;;b;', ';')) => 4
        RowCount(BuildRowsetFromString('', ';')) => 0
        Field(Row(BuildRowsetFromString('2.50;2031-05-06', ';'), 1), 'Value') => 2.50
        Field(Row(BuildRowsetFromJSON('{"doses":[{"mg":5},{"mg":7.50}]}', '$.doses[*]', 1), 2), 'MG') => 7.5
        Field(Row(BuildRowsetFromJSON('[[1],[2,3]]', '$[1].*', 1), 2), 1) => 3
        Field(Row(BuildRowsetFromJSON('[{"a":1}]', '$[*]', 1), 1), 'b', 0) =>
        RowCount(BuildRowsetFromJSON('[', '$[*]', 1)) => 0
        Field(Row(BuildRowsetFromXML('<a><b u="mg">5</b><b>7</b></a>', '//b', 1), 1), 'u_att') => mg
        Field(Row(BuildRowsetFromXML('<a><b>5</b><b u="g">7</b></a>', '/a/b[@u="g"]', 1), 1), 1) => 7
        Field(Row(BuildRowsetFromXML('<a><b/><b u="g"/></a>', '/a/b[2]/@u', 1), 1), 1) => g
        "#,
    );
    let deep = format!("%%=RowCount(BuildRowsetFromXML('{}', '//a', 1))=%%", "<a>".repeat(1_000));
    assert_eq!(case().clean(&deep), "0");
    let counts =
        "%%=RowCount(LookupRowsCS('Events', 'Topic', 'heart'))=%% %%=DataExtensionRowCount('Events')=%%";
    assert_eq!(case().clean(counts), "1 3");
}

#[test]
fn guide_template_language() {
    for (html, expected) in [
        ("{{#if FirstName}}Dear {{[First Name]}}{{.else}}Hello{{/if}}", "Dear Erika"),
        ("{{#unless Nickname}}{{{Note}}}{{/unless}}", "&lt;b&gt;&amp;&quot;"),
        ("{{.if \"Tier == 'a || b'\"}}1{{.elseif Tier == 'Gold' && 2 &gt; 1}}2{{.else}}3{{/if}}", "2"),
        ("%%[ set @n = 0 ]%%{{#if @n}}%%[ RaiseError('no') ]%%{{else if !Unset}}{{@n}}{{/if}}", "0"),
        ("a {{~Tier~}} b{{! a remark }}", "agoldb"),
        (
            "{{.slot top}}{{.block one htmlemail}}{{.data}}{\"a\":{\"b\":1}}{{/data}}%%Tier%%{{/block}}{{/slot}}",
            "gold",
        ),
    ] {
        assert_eq!(case().clean(html), expected, "{html}");
    }
    let list = "{{#each visits}}{{#if day}}{{day}}{{else}}?{{/if}}{{/each}}";
    let filled = case().filled(&format!("{list}{{{{Tier}}}}"));
    assert_eq!(filled.html, format!("{list}gold"));
    assert_eq!(case().found(list), ["unknown-token {{#each visits}}"]);
    assert!(filled.findings[0].message.contains("not simulated"));
}

#[test]
fn conditions_and_loops_span_blocks() {
    let html = "%%[ /* rows */ VAR @rows, @i SET @Rows = LookupRows(&quot;Events&quot;, \"Topic\", \"Heart\")\n\
                for @i = RowCount(@rows) downto 1 do set @row = Row(@rows, @i) ]%%<li>\
                %%[ if Field(@row, 'Fee') &gt; 100 then ]%%paid%%[ elseif @i == 9 then ]%%?%%[ else ]%%free%%[ endif ]%% \
                %%=Field(@row, 'Day')=%%</li>%%[ next @i ]%%\
                <script runat=\"server\" language=\"ampscript\">for @i = 1 to 2 do Output(v(@i)) next</script>";
    assert_eq!(case().clean(html), "<li>free 8.7.2031</li><li>paid 6.5.2031</li>12");
}

#[test]
fn the_authors_markup_stays_markup_and_samples_stay_text() {
    let html = "%%=Concat('<b>', Note, Uppercase(Note), '</b>')=%%";
    assert_eq!(case().clean(html), "<b>&lt;b&gt;&amp;&quot;&lt;B&gt;&amp;&quot;</b>");
}

#[test]
fn faults_are_found() {
    for (html, finding) in [
        ("%%[ set @a = 1\nif @a == 1 then ]%%text", "unclosed-condition if @a == 1"),
        ("%%[ for @i = 1 to 2 do if true then next ]%%", "unclosed-condition if true"),
        ("%%[ endif ]%%", "malformed-token endif"),
        ("%%[ if @a = 1 then endif ]%%", "malformed-token if @a"),
        ("%%[ set @a = 1 + 2 ]%%", "malformed-token + 2"),
        ("%%[ set @a = 'open ]%%", "malformed-token 'open"),
        ("%%[ for @i = 1 to 2 do next @j ]%%", "malformed-token next @j"),
        ("%%[ set @a = 1", "malformed-token %%["),
        ("%%=Length()=%%", "malformed-token Length()"),
        ("%%FirstName% <p>%%Tier%%", "malformed-token %%FirstName"),
        ("%%v(@a)%%", "malformed-token %%v(@a)%%"),
        ("%%FirstNam%%", "unknown-token %%FirstNam%%"),
        ("%%=HTTPGet('a')=%%", "unknown-token HTTPGet('a')"),
        ("%%=v(Unset)=%%", "missing-sample v(Unset)"),
        ("%%=RowCount(LookupRows('No', 'a', 1))=%%", "missing-sample RowCount(LookupRows('No', 'a', 1))"),
        ("%%[ RaiseError('no') ]%%", "script-error RaiseError('no')"),
        ("%%=DateAdd(Now(), 1.5, 'D')=%%", "script-error DateAdd(Now(), 1.5, 'D')"),
        ("%%=RegExMatch('a', '(?=a)', 0)=%%", "unknown-token RegExMatch('a', '(?=a)', 0)"),
        ("%%[ @a = 1 ]%%", "malformed-token @a = 1"),
        ("{{accFname}}", "foreign-token {{accFname}}"),
        ("{{Account.Name}}", "foreign-token {{Account.Name}}"),
        ("{{{Recipient.LastName}}}", "foreign-token {{{Recipient.LastName}}}"),
        ("{{Nickname}}", "missing-sample {{Nickname}}"),
        ("{{#if Tier}}", "unclosed-condition {{#if Tier}}"),
        ("{{#if Unset}}{{.elseif Length(Tier)}}{{/if}}", "unknown-token {{.elseif Length(Tier)}}"),
        ("{{/if}}", "malformed-token {{/if}}"),
    ] {
        assert_eq!(case().found(html), [finding]);
    }
}

#[test]
fn runaway_scripts_end_with_an_error_and_the_source() {
    let deep = format!("%%=v({}1)=%%", "(".repeat(50_000));
    let conditions = "%%[ if true then ]%%".repeat(4_000);
    for html in [
        "%%[ for @i = 1 to 2 do set @i = 0 next ]%%",
        "%%[ for @i = 1 to 99999999999 do ]%%<p>a long paragraph that is written again and again</p>%%[ next ]%%",
        "%%[ set @a = 'xx' for @i = 1 to 99 do set @a = Concat(@a, @a) next ]%%",
        "%%[ set @a = 'xx' for @i = 1 to 99 do set @a = Replace(@a, 'x', @a) next ]%%",
        "%%[ set @a = '%%=TreatAsContent(@a)=%%' ]%%%%=TreatAsContent(@a)=%%",
        &deep,
        &conditions,
    ] {
        let filled = case().filled(html);
        let found: Vec<_> = filled.findings.iter().map(|it| (it.error, it.code.name())).collect();
        assert_eq!(found, [(true, "script-limit")], "{:.80}", html);
        assert!(filled.html == html && html.contains(filled.findings[0].needle.as_ref().unwrap()));
    }
}

#[test]
fn a_whole_email_needs_the_links_and_the_address() {
    let case = Case::new(Sfmc);
    let filled = case.filled("<a href=\"%%=RedirectTo(unsub_center_url)=%%\">%%member_busname%%</a>");
    assert_eq!(
        filled.findings.iter().map(|it| it.code.name()).collect::<Vec<_>>(),
        ["missing-unsubscribe", "missing-address"]
    );
    assert!(filled.findings[0].message.ends_with("add `%%profile_center_url%%`"));
    assert!(!filled.findings[1].message.contains("Busname"));
    case.clean("<custom type=\"footer\"></custom>");
}
