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
        ("IIf(Empty(AttributeValue('Unset')) AND IsNull(@unset), 'yes', 'no')", "yes"),
        ("IIf(Empty(Tier) == false, 'yes', 'no')", "yes"),
        ("ProperCase(Trim(' aNNA-maria '))", "Anna-Maria"),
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
        ("{{accFname}}", "foreign-token {{accFname}}"),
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
