use crate::scenario::TargetSystem::Veeva;
use crate::targets::testing::{Case, json};

fn case() -> Case {
    let records = json!({ "Account": [{ "Name": "Olena Koval", "Note__c": "<b>&\"" }] });
    Case::new(Veeva).country("Germany", json!({ "tokens": { "accLname": "Sample" }, "records": records }))
}

#[test]
fn tokens_take_samples_then_records() {
    let html = "{{accFname}} {{accLname}}, {{Account.Note__c}}, {{parentCallDatetime}}{{requiresReview}}\
                <a href=\"{{$12}}?d={{Call2_vod.Call_Date_vod__c}}\" title=\"{{Account.Note__c}}\">";
    let expected = "Olena Sample, &lt;b&gt;&amp;&quot;, 24.3.2025 10:30\
                    <a href=\"https://example.com/documents/12?d=2025-03-24\" title=\"&lt;b&gt;&amp;&quot;\">";
    assert_eq!(case().clean(html), expected);
}

#[test]
fn dates_take_a_format() {
    for (token, expected) in [
        ("parentCallDatetime(eeee, d. MMMM yyyy)", "Montag, 24. März 2025"),
        ("parentCallDatetime(dd/MM/yy 'at' h:mm a)", "24/03/25 at 10:30 AM"),
        ("Account.Unset__c;;Order_vod__c.Order_Date_vod__c(MMM d)", "Feb. 17"),
        ("Call2_vod__c.Call_Date_vod__c(yyyy-MM-dd)", "2025-03-24"),
        ("Account.FirstName(yyyy)", "Olena"),
    ] {
        assert_eq!(case().clean(&format!("{{{{{token}}}}}")), expected);
    }
    assert!(case().clean("{{customText[##parentCallDatetime(d MMMM)##|b]}}").contains(">24 März<"));
}

#[test]
fn fields_follow_relationships_and_fall_back() {
    let user = json!({ "MobilePhone": "", "Phone": "12", "Fax": null, "Manager": { "Name": "Lead Sample" } });
    let case = case().preview(json!({ "records": { "User": [user] } }));
    for (token, expected) in [
        ("Account.Primary_Parent_vod__r.Name", "Sample Clinic"),
        ("Call2_vod__c.Account_vod__r.RecordType.Name", "Professional_vod"),
        ("User.Manager.Name", "Lead Sample"),
        ("User.MobilePhone;;User.Phone", "12"),
        ("User.Phone;;User.Name", "12"),
        ("User.Fax;;User.MobilePhone", ""),
    ] {
        assert_eq!(case.clean(&format!("{{{{{token}}}}}")), expected);
    }
    assert_eq!(case.found("{{Account.Parent.Name}}"), ["missing-sample {{Account.Parent.Name}}"]);
}

#[test]
fn custom_text_is_a_control_where_one_can_stand() {
    let choice = case().clean("{{customText[Dear ##Account.FirstName##|A &amp; B|##accLname##]}}");
    assert!(
        choice.ends_with(
            "<option>Dear Olena</option><option>A &amp; B</option><option>Sample</option></select>"
        )
    );
    assert!(case().clean("{{customText(9|\"Hi\")}}").ends_with(" maxlength=\"9\" value=\"&quot;Hi&quot;\">"));
    assert!(case().clean("{{customText:Required}}").ends_with(" required value=\"\">"));
    assert!(case().clean("{{customRichText}}").starts_with("<textarea"));
    assert_eq!(case().clean("<title>{{customText[a|b]}}</title>"), "<title>a</title>");
}

#[test]
fn the_fragment_slot_fits_its_place() {
    let between_rows = case().clean("<table><tbody> {{insertEmailFragments[1,3]}}</tbody></table>");
    assert!(between_rows.starts_with("<table><tbody> <tr><td><span") && between_rows.contains("(1 to 3)"));
    let in_cell = case().clean("<table><tr><td>{{insertEmailFragments[2]}}</td></tr></table>");
    assert!(in_cell.starts_with("<table><tr><td><span") && in_cell.contains("(up to 2)"));
}

#[test]
fn notes_move_to_their_place() {
    let note = "a{{FootnoteSymbol[1]}}{{FootnoteStart}}by {{userName}}{{FootnoteEnd}}b";
    assert_eq!(case().clean(&format!("{note}|{{{{InsertFootnotes}}}}")), "a1b|<div>by Sam Sender</div>");
    assert_eq!(case().clean(note), "a1by Sam Senderb");
}

#[test]
fn faulty_tokens_are_found_and_stay_as_typed() {
    for (token, code) in [
        ("*|FNAME|*", "foreign-token"),
        ("<%= recipient.lastName %>", "foreign-token"),
        ("{{{Recipient.Name}}}", "foreign-token"),
        ("{{accfname}}", "unknown-token"),
        ("{{ accFname }}", "malformed-token"),
        ("{{acc<b>Fname</b>}}", "malformed-token"),
        ("{{accFname", "malformed-token"),
        ("{{accFname[1]}}", "malformed-token"),
        ("{{User.Phone;;}}", "malformed-token"),
        ("{{accFname(yyyy)}}", "malformed-token"),
        ("{{customText[a||b]}}", "malformed-token"),
        ("{{customText[<b>a</b>|b]}}", "malformed-token"),
        ("{{customText(0)}}", "malformed-token"),
        ("{{customText(2|long)}}", "malformed-token"),
        ("{{insertEmailFragments[1, 3]}}", "malformed-token"),
        ("{{insertEmailFragments[3,1]}}", "malformed-token"),
        ("{{$piece}}", "malformed-token"),
    ] {
        assert_eq!(case().found(token), [format!("{code} {token}")]);
        assert_eq!(case().filled(token).html, token);
    }
    assert!(case().filled("{{accfname}}").findings[0].message.ends_with("did you mean `accFname`?"));
    assert_eq!(case().found("{{Account.Other__c}}"), ["missing-sample {{Account.Other__c}}"]);
    assert_eq!(case().found("{{CitationStart}}"), ["malformed-token {{CitationStart}}"]);
}

#[test]
fn placement_and_size_rules() {
    let slot = "{{insertEmailFragments}}";
    for html in [
        format!("<table></table>{slot}<table></table>"),
        format!("<table><tr><td>Text</td></tr>{slot}</table>"),
        format!("<table>{slot}</table><table>{slot}</table>"),
        format!("<!--[if mso]><table>{slot}</table><![endif]-->"),
    ] {
        assert_eq!(case().found(&html), [format!("token-placement {slot}")], "{html}");
    }
    assert_eq!(case().fragment().found("{{customText}}{{PieceLink}}"), ["token-placement {{customText}}"]);
    assert_eq!(case().found("<link rel=\"stylesheet\" href=\"a.css\">"), ["external-stylesheet a.css"]);
    case().clean("<!-- once <b> <link rel=\"stylesheet\" href=\"a.css\"> -->");
    assert_eq!(case().found(&"é".repeat(131_072)), ["gmail-clipping"]);
    assert_eq!(case().found(&"e".repeat(131_073)), ["email-too-large", "gmail-clipping"]);
    assert!(case().found(&"e".repeat(102 * 1024)).is_empty());
}
