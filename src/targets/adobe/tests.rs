use crate::scenario::TargetSystem::Adobe;
use crate::targets::testing::{Case, json};

fn case() -> Case {
    let recipient = json!({ "lastName": "Koval", "note": "<b>&\"", "score": 1234.5, "since": "2030-05-06", "office": { "floor": 3 } });
    let tokens = json!({ "targetData.offer.code": "A B", "Signature": "Yours" });
    let preview = json!({ "date": "2031-03-04", "tokens": tokens, "records": { "recipient": [recipient] } });
    Case::new(Adobe).country("Germany", preview).fragment()
}

#[test]
fn fields() {
    for (code, expected) in [
        ("recipient.firstName + ' ' + recipient.@lastName;", "Erika Koval"),
        ("recipient.location.city + recipient.office.floor // a comment", "Berlin3"),
        ("recipient.score", "1.234,5"),
        ("recipient.since", "6.5.2030"),
        ("formatDate(recipient.since, '%4Y-%2M-%2D')", "2030-05-06"),
        ("'a.@b' + escapeUrl(targetData.offer.code)", "a.@bA%20B"),
        ("formatDate(getCurrentDate(), 'day %2D. %Bl %4Y')", "day 04. März 2031"),
        ("formatDate(new Date(), '%4Y-%2M-%2D %2H:%2N')", "2031-03-04 10:30"),
        ("[Date.now() == getCurrentDate().getTime(), Date().slice(0, 15)]", "true,Tue Mar 04 2031"),
        ("new Date(2020, 0, 2)", "2.1.2020 00:00"),
        ("recipient.note", "&lt;b&gt;&amp;&quot;"),
        ("\"<b>\" + recipient.note + '</b>'", "<b>&lt;b&gt;&amp;&quot;</b>"),
        ("[typeof require, typeof fetch, typeof host]", "undefined,undefined,undefined"),
    ] {
        assert_eq!(case().clean(&format!("<%= {code} %>")), expected);
    }
}

#[test]
fn logic_spans_scriptlets_however_they_are_escaped() {
    let html = "&lt;% if (recipient.language == &quot;de&quot; &amp;&amp; 1 &lt; 2) { %&gt;<p>Hallo</p><% } else { %>Hello<% } %>\
                <% for (i = 0; i < 2; i++) { %><%= i %>,<% } %>";
    assert_eq!(case().clean(html), "<p>Hallo</p>0,1,");
}

#[test]
fn includes_and_spans() {
    let html = "<%@ include view='UnsubscriptionLink' %><a href=\"<%@ include view=\"MirrorPageUrl\" %>\">\
                <%@ include view=\"Signature\" %></a><span data-nl-expr=\"/context/profile/lastName\">Last name</span>";
    let expected = "<a href=\"https://example.com/unsubscribe\">Unsubscribe</a><a href=\"https://example.com/view-in-browser\">\
                    Yours</a><span data-nl-expr=\"/context/profile/lastName\">Koval</span>";
    assert_eq!(case().clean(html), expected);
}

#[test]
fn faults_are_found_at_their_scriptlet() {
    for (html, finding) in [
        ("<% if (1) { %><% if ('}') { %><% } %>", "unclosed-condition <% if (1) { %>"),
        ("<%= 1 %>a<%= 1 + %>b<%= 2 %>", "malformed-token <%= 1 + %>"),
        ("<%= 1 %><% } %>", "malformed-token <% } %>"),
        ("<%= 1", "malformed-token <%"),
        ("<%= 'x'.repeat(5e6) %>", "script-limit"),
        ("<%\n%>a<%= recipent.lastName %><%= 2 %>", "script-error <%= recipent.lastName %>"),
        ("<%= 1 %><%= recipient.nickname %>", "missing-sample <%= recipient.nickname %>"),
        ("<%@ include view='Other' %>", "unknown-token <%@ include view='Other' %>"),
        ("<span data-nl-expr=\"/context/profile/x\">X</span>", "missing-sample /context/profile/x"),
        ("<%= 1 %><% while (true) { %>a<% } %>", "script-limit <% while (true) { %>"),
        (
            "<% for (var a = [];;) a.push('x'.repeat(1e6)) %>",
            "script-limit <% for (var a = [];;) a.push('x'.repeat(1e6)) %>",
        ),
    ] {
        assert_eq!(case().found(html), [finding]);
    }
}

#[test]
fn a_whole_email_needs_an_opt_out_link() {
    let case = Case::new(Adobe);
    assert_eq!(case.found("<a href=\"a\">Unsubscribe</a>"), ["missing-unsubscribe"]);
    case.clean("<a href=\"a?<%= recipient.id %>\" _type=\"optout\">");
    case.clean("<%@ include view='UnsubscriptionLink' %>");
}
