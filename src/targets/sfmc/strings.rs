//! Personalization strings, which AMPscript also reads as attributes.

use serde_json::Value;

use crate::targets::samples::{Samples, Source, field};

pub const LINKS_DEMANDED: [&str; 2] = ["unsub_center_url", "profile_center_url"];
pub const ADDRESS_DEMANDED: [&str; 6] =
    ["Member_Busname", "Member_Addr", "Member_City", "Member_State", "Member_PostalCode", "Member_Country"];

pub const STANDARD: &[(&str, Source)] = &[
    ("Member_Busname", Source::Field("Organization", "Name")),
    ("Member_Addr", Source::Field("Organization", "Street")),
    ("Member_City", Source::Field("Organization", "City")),
    ("Member_State", Source::Field("Organization", "State")),
    ("Member_PostalCode", Source::Field("Organization", "PostalCode")),
    ("Member_Country", Source::Field("Organization", "Country")),
    ("profile_center_url", Source::Link("profile")),
    ("unsub_center_url", Source::Link("unsubscribe")),
    ("subscription_center_url", Source::Link("subscriptions")),
    ("view_email_url", Source::Link("view-in-browser")),
    ("ftaf_url", Source::Link("forward")),
    ("replyname", Source::Field("User", "Name")),
    ("replyemailaddress", Source::Field("User", "Email")),
    ("emailaddr", Source::Field("Account", "PersonEmail")),
    ("_subscriberkey", Source::Field("Account", "ID")),
    ("subscriberid", Source::Text("1")),
    ("jobid", Source::Text("1")),
    ("listid", Source::Text("1")),
    ("memberid", Source::Text("1")),
    ("_emailid", Source::Text("1")),
    ("emailname_", Source::Text("Sample email")),
    ("_listname", Source::Text("Sample list")),
    ("_IsTestSend", Source::Text("False")),
    ("_PreHeader", Source::Text("Sample preheader")),
    ("_messagecontext", Source::Text("SEND")),
    ("linkname", Source::Text("Sample link")),
    ("__AdditionalEmailAttribute1", Source::Text("sample-1")),
    ("__AdditionalEmailAttribute2", Source::Text("sample-2")),
    ("__AdditionalEmailAttribute3", Source::Text("sample-3")),
    ("__AdditionalEmailAttribute4", Source::Text("sample-4")),
    ("__AdditionalEmailAttribute5", Source::Text("sample-5")),
    ("xtyear", Source::Date("yyyy")),
    ("xtmonth", Source::Date("MMMM")),
    ("xtmonthnumeric", Source::Date("M")),
    ("xtday", Source::Date("d")),
    ("xtdayofweek", Source::Date("dddd")),
    ("xtshortdate", Source::ShortDate),
    ("xtlongdate", Source::LongDate),
];

/// A token sample, a standard string, or a field of the recipient.
pub fn attribute(name: &str, samples: &Samples) -> Option<Value> {
    let standard =
        || STANDARD.iter().find(|it| it.0.eq_ignore_ascii_case(name)).map(|it| it.1.value(samples));
    let own = field(samples.tokens(), name).cloned();
    own.or_else(standard).or_else(|| samples.field("Recipient", name).cloned())
}
