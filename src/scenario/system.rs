//! The two scenario values that come from a fixed list.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum TargetSystem {
    Veeva,
    Oce,
    Iqvia,
    Sfmc,
    Sfdc,
    Mailchimp,
    Adobe,
    Platforce,
    Viseven,
    Eloqua,
    Unisender,
    GoogleStudio,
}

impl TargetSystem {
    pub const ALL: [Self; 12] = [
        Self::Veeva,
        Self::Oce,
        Self::Iqvia,
        Self::Sfmc,
        Self::Sfdc,
        Self::Mailchimp,
        Self::Adobe,
        Self::Platforce,
        Self::Viseven,
        Self::Eloqua,
        Self::Unisender,
        Self::GoogleStudio,
    ];

    pub fn parse(text: &str) -> Option<Self> {
        match text.to_ascii_lowercase().as_str() {
            "irep" => Some(Self::Veeva),
            "oce-sales" => Some(Self::Oce),
            code => Self::ALL.into_iter().find(|system| system.code() == code),
        }
    }

    /// Whether it only chooses branches of filters: we fill none of its tokens.
    pub fn has_no_known_tokens(self) -> bool {
        matches!(self, Self::Iqvia | Self::Platforce | Self::Viseven | Self::Eloqua | Self::Unisender)
    }

    pub fn code(self) -> &'static str {
        match self {
            Self::Veeva => "veeva",
            Self::Oce => "oce",
            Self::Iqvia => "iqvia",
            Self::Sfmc => "sfmc",
            Self::Sfdc => "sfdc",
            Self::Mailchimp => "mailchimp",
            Self::Adobe => "adobe",
            Self::Platforce => "platforce",
            Self::Viseven => "viseven",
            Self::Eloqua => "eloqua",
            Self::Unisender => "unisender",
            Self::GoogleStudio => "google-studio",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Veeva => "Veeva Vault",
            Self::Oce => "IQVIA OCE",
            Self::Iqvia => "IQVIA MI Touch",
            Self::Sfmc => "Salesforce Marketing Cloud",
            Self::Sfdc => "Salesforce CRM",
            Self::Mailchimp => "Mailchimp",
            Self::Adobe => "Adobe Campaign",
            Self::Platforce => "Platforce",
            Self::Viseven => "Viseven",
            Self::Eloqua => "Oracle Eloqua",
            Self::Unisender => "UniSender",
            Self::GoogleStudio => "Google Studio",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Subtype {
    Approved,
    Broadcast,
    Fragment,
}

impl Subtype {
    pub const ALL: [Self; 3] = [Self::Approved, Self::Broadcast, Self::Fragment];

    pub fn parse(text: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|subtype| subtype.code().eq_ignore_ascii_case(text))
    }

    pub fn code(self) -> &'static str {
        match self {
            Self::Approved => "approved",
            Self::Broadcast => "broadcast",
            Self::Fragment => "fragment",
        }
    }
}
