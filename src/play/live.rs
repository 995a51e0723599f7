//! The open pages of a played presentation, their room, and what has been found so far.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::sync::Arc;

use super::findings::{self, Finding};
use super::presentation::Presentation;
use super::protocol::{Incoming, PlayedMessage, PlayerMessage, Showing};
use crate::engine::protocol::{PageId, PageMessage, Role, ServerMessage};
use crate::engine::query::query_value;
use crate::engine::{Outbox, Room};
use crate::graph::{Code, Diagnostic, paths};
use crate::js::Problem;

/// A page that asks for ever new addresses must not fill the memory or the terminal.
const MAX_MET_PER_SLIDE: usize = 200;

/// For the terminal.
pub enum Report<'a> {
    Found(&'a Diagnostic),
    /// Packages that have been added, replaced or removed.
    Changed(&'a BTreeSet<String>),
    Notice(&'a str),
}

pub type Listener = Box<dyn Fn(Report) + Send>;

struct OpenPage {
    outbox: Outbox,
    role: Role,
    showing: Option<Showing>,
}

/// A finding that playing has met. It lasts until its slide changes.
struct Met {
    slide: Option<String>,
    finding: Finding,
}

pub struct Live {
    pub presentation: Arc<Presentation>,
    pub report: Listener,
    room: Room,
    pages: BTreeMap<PageId, OpenPage>,
    last_page: PageId,
    inspected: Vec<Finding>,
    of_samples: Vec<Finding>,
    met: Vec<Met>,
    /// All of the three above, each once.
    findings: Vec<Finding>,
}

impl Live {
    pub fn new(presentation: Presentation, report: Listener) -> Self {
        let mut live = Self {
            inspected: findings::inspect(&presentation),
            presentation: Arc::new(presentation),
            room: Room::default(),
            report,
            pages: BTreeMap::new(),
            last_page: 0,
            of_samples: Vec::new(),
            met: Vec::new(),
            findings: Vec::new(),
        };
        live.publish_findings();
        live
    }

    /// Only the pages whose own files differ load again.
    pub fn replace(&mut self, presentation: Presentation, inspected: Vec<Finding>) {
        let earlier = std::mem::replace(&mut self.presentation, Arc::new(presentation));
        let now = self.presentation.clone();
        let changed = changed_packages(&earlier, &now);
        if !changed.is_empty() {
            (self.report)(Report::Changed(&changed));
        }
        self.met.retain(|Met { slide, finding }| {
            // Another package may have brought what was missing.
            let depends_on_all =
                matches!(finding.diagnostic.code, Code::UnknownKeyMessage | Code::NotInPackage);
            let is_same = earlier.version_of(slide.as_deref()) == now.version_of(slide.as_deref());
            is_same && (!depends_on_all || earlier.playlist() == now.playlist())
        });
        self.inspected = inspected;
        self.publish_findings();
        for id in self.pages.keys().copied().collect::<Vec<_>>() {
            self.update(id);
        }
    }

    pub fn set_sample_faults(&mut self, faults: Vec<Diagnostic>) {
        self.of_samples = faults.into_iter().map(Finding::new).collect();
        self.publish_findings();
    }

    pub fn note(&mut self, slide: Option<&str>, finding: Finding) {
        let key = finding.key();
        let is_known = self.findings.iter().any(|known| known.key() == key);
        if !is_known
            && self.met.iter().filter(|met| met.slide.as_deref() == slide).count() < MAX_MET_PER_SLIDE
        {
            self.met.push(Met { slide: slide.map(str::to_owned), finding });
            self.publish_findings();
        }
    }

    /// The path of the page that the audience follows.
    pub fn presented_page(&self) -> Option<String> {
        query_value(&self.room.query_for(Role::Audience, String::new()), "page")
    }

    pub fn connect(&mut self, outbox: Outbox, role: Role) -> PageId {
        self.last_page += 1;
        self.pages.insert(self.last_page, OpenPage { outbox, role, showing: None });
        self.last_page
    }

    pub fn disconnect(&mut self, id: PageId) {
        self.pages.remove(&id);
        self.send_audience_size();
    }

    pub fn receive(&mut self, id: PageId, message: Incoming) {
        let Some(page) = self.pages.get_mut(&id) else { return };
        match message {
            Incoming::Played(PlayedMessage::Opened { showing }) => {
                page.showing = Some(showing);
                self.welcome(id);
            }
            Incoming::Played(PlayedMessage::Found { problem, line }) => {
                if let Some(showing) = page.showing.clone().filter(|_| page.role != Role::Audience) {
                    self.note_problem(&showing, &problem, line);
                }
            }
            Incoming::Room(message) if page.role == Role::Presenter => self.pass_on(id, message),
            Incoming::Room(_) => {}
        }
    }

    fn welcome(&mut self, id: PageId) {
        self.update(id);
        let is_audience = self.pages.get(&id).is_some_and(|page| page.role == Role::Audience);
        let news = if is_audience {
            self.room.lead().map(|lead| lead.to_json())
        } else {
            Some(self.findings_json())
        };
        if let Some(news) = news {
            self.send(&news, |to, _| to == id);
        }
        self.send_audience_size();
    }

    fn update(&mut self, id: PageId) {
        let Some(showing) = self.pages.get(&id).and_then(|page| page.showing.as_ref()) else { return };
        let message = if self.is_current(showing) {
            to_json(&PlayerMessage::Playlist { playlist: self.presentation.playlist() })
        } else {
            ServerMessage::Reload.to_json()
        };
        self.send(&message, |to, _| to == id);
    }

    fn is_current(&self, showing: &Showing) -> bool {
        showing.version == self.presentation.version_of(showing.slide.as_deref()).to_string()
    }

    fn note_problem(&mut self, showing: &Showing, problem: &Problem, line: Option<u32>) {
        let presentation = self.presentation.clone();
        let slide = showing.slide.as_deref().and_then(|name| presentation.slide(name));
        let Some(slide) = slide.filter(|_| self.is_current(showing)) else { return };
        let address = problem.file.as_deref().and_then(paths::from_url).unwrap_or_default();
        let held = presentation.file(&address, Some(slide)).zip(address.split_once('/'));
        let file = match held {
            Some(((package, _), (_, inside))) => package.place(inside),
            None => slide.package.place(showing.page.as_deref().unwrap_or_default()),
        };
        let place = |diagnostic: Diagnostic| Diagnostic { line, ..diagnostic.in_file(&file) };
        let target = problem.needle.as_deref().map(|needle| &needle[..needle.floor_char_boundary(1000)]);
        let finding = match (problem.code, target) {
            (Code::InternetRequest, Some(url)) => findings::internet_request(slide, url).placed(place),
            (Code::UnknownKeyMessage, Some(name)) => {
                findings::dead_link(&presentation, slide, name).placed(place)
            }
            _ => Finding::new(place(problem.diagnostic())),
        };
        self.note(Some(&slide.package.name), finding);
    }

    fn pass_on(&mut self, id: PageId, message: PageMessage) {
        let news = match message {
            PageMessage::Present { query } => Some(self.room.present(id, &query)),
            PageMessage::Mirror { query, parts, acted } => {
                self.room.mirror(id, &query, parts, acted, |leader| self.pages.contains_key(&leader))
            }
            PageMessage::Point { at, scroll } => Some(ServerMessage::Pointer { at, scroll }),
            _ => None,
        };
        if let Some(news) = news {
            self.send(&news.to_json(), |_, role| role == Role::Audience);
        }
    }

    fn publish_findings(&mut self) {
        let known: HashSet<_> = self.findings.iter().map(Finding::key).collect();
        let earlier = self.findings_json();
        let mut listed = HashSet::new();
        let all =
            self.inspected.iter().chain(&self.of_samples).chain(self.met.iter().map(|met| &met.finding));
        self.findings = all.filter(|finding| listed.insert(finding.key())).cloned().collect();
        for finding in self.findings.iter().filter(|finding| !known.contains(&finding.key())) {
            (self.report)(Report::Found(&finding.diagnostic));
        }
        let now = self.findings_json();
        if now != earlier {
            self.send(&now, |_, role| role != Role::Audience);
        }
    }

    fn findings_json(&self) -> String {
        let findings = self.findings.iter().map(|finding| finding.diagnostic.clone()).collect();
        to_json(&PlayerMessage::Findings { findings })
    }

    fn send_audience_size(&mut self) {
        let count = self.pages.values().filter(|page| page.role == Role::Audience).count();
        self.send(&ServerMessage::Watching { count }.to_json(), |_, role| role == Role::Presenter);
    }

    /// A page that has fallen too far behind is cut off, and connects again.
    fn send(&mut self, text: &str, is_for: impl Fn(PageId, Role) -> bool) {
        self.pages.retain(|id, page| !is_for(*id, page.role) || page.outbox.send(text.to_owned()));
    }
}

fn to_json(message: &PlayerMessage) -> String {
    serde_json::to_string(message).expect("our JSON has string keys")
}

fn changed_packages(earlier: &Presentation, now: &Presentation) -> BTreeSet<String> {
    let (before, after) = (&earlier.listing.packages, &now.listing.packages);
    let mut changed = Vec::new();
    for (name, package) in after {
        match before.get(name) {
            None => changed.push(format!("{} added", package.label())),
            Some(old) if old.version() != package.version() => {
                changed.push(format!("{} replaced", package.label()))
            }
            Some(_) => {}
        }
    }
    let gone = before.iter().filter(|(name, _)| !after.contains_key(*name));
    changed.extend(gone.map(|(_, package)| format!("{} removed", package.label())));
    changed.into_iter().collect()
}
