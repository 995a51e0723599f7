//! What cannot be seen from outside the process: the graph's size, idleness, and a panic of our own.

use std::fs;

use super::growth::MAX_STRAY_PATHS;
use super::*;
use crate::graph::file;

const SLIDE: &str = "slides/a/index.vue";

fn slide(number: usize) -> String {
    format!(
        "<i18n>{{ \"eng\": {{ \"title\": \"{number}\" }} }}</i18n><template><p title=\"{}\"/></template>\
         <style>p {{ top: {}px }}</style><script>export default {{ n: {} }}</script>",
        number / 3,
        number / 7,
        number / 50
    )
}

/// Runs `test` on the thread of an engine that has no watcher, so that it decides what counts as saved.
fn with_engine(test: impl AsyncFnOnce(EngineHandle)) {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("slides/a")).unwrap();
    let structure = r#"{ "slides": { "a": {} }, "chapters": { "c": { "content": ["a"] } } }"#;
    for (path, text) in
        [("App.vue", "<template><p/></template>"), ("structure.json", structure), (SLIDE, &slide(0))]
    {
        fs::write(folder.path().join(path), text).unwrap();
    }
    let engine =
        EngineHandle::start(crate::project::open(folder.path()).unwrap(), Choices::default(), None, |_| {});
    tokio::runtime::Builder::new_current_thread().build().unwrap().block_on(test(engine));
}

impl Engine {
    fn save(&mut self, text: &str) {
        fs::write(self.db.files().gate().nominal(SLIDE), text).unwrap();
        self.apply(vec![Event::Saved(SLIDE.to_owned())]);
    }

    /// Everything that salsa and the engine keep, counted.
    fn kept(&mut self) -> usize {
        let usage = (&mut self.db as &mut dyn salsa::Database).memory_usage();
        let in_graph: usize =
            usage.structs.iter().chain(usage.queries.values()).map(|entry| entry.count()).sum();
        in_graph
            + self.history().len()
            + self.saves.fingerprints.len()
            + self.growth.scenarios.len()
            + self.pages.len()
    }

    fn open(&mut self, query: &str) {
        let _ = self.open_page(query.to_owned(), Role::Author);
    }
}

#[test]
fn ten_thousand_saves_leave_nothing_behind() {
    with_engine(async |engine| {
        let mut sizes = Vec::new();
        for round in 0..100 {
            let saves = engine.ask(move |engine| {
                engine.pages = Pages::default();
                engine.open("");
                (1..=100).for_each(|number| engine.save(&slide(round * 100 + number)));
                assert!(engine.history().back().is_some_and(|change| change.slides.contains("a")));
            });
            saves.await.unwrap();
            engine.checked(|_, outcome| assert_eq!(outcome.findings, [])).await.unwrap();
            sizes.push(engine.ask(Engine::kept).await.unwrap());
        }
        assert!(sizes.iter().all(|size| *size <= sizes[1]), "{sizes:?}");
    });
}

#[test]
fn scenarios_are_forgotten_and_refused_ones_never_kept() {
    with_engine(async |engine| {
        let mut sizes = Vec::new();
        for country in crate::scenario::regions::countries() {
            for rest in [
                "subtype=approved".to_owned(),
                "subtype=fragment".to_owned(),
                format!("locale=no-{}", country.iso3),
            ] {
                engine
                    .ask(move |engine| engine.open(&format!("country={}&{rest}", country.iso2)))
                    .await
                    .unwrap();
                sizes.push(engine.ask(Engine::kept).await.unwrap());
            }
        }
        let (early, late) = sizes.split_at(sizes.len() / 2);
        assert!(late.iter().max() <= early.iter().max(), "{sizes:?}");
    });
}

#[test]
fn paths_that_nothing_names_any_more_are_forgotten() {
    with_engine(async |engine| {
        engine.checked(|_, _| ()).await.unwrap();
        let mistype = |engine: &mut Engine| {
            (0..2 * MAX_STRAY_PATHS).for_each(|number| _ = file(&engine.db, &format!(".typo{number}")));
        };
        engine.ask(mistype).await.unwrap();
        assert!(engine.checked(|db, _| db.files().count()).await.unwrap() < 100);
    });
}

#[test]
fn a_file_that_is_empty_when_read_keeps_its_text_until_it_settles() {
    with_engine(async |engine| {
        let saves = engine.ask(|engine| {
            let text = |engine: &Engine| file(&engine.db, SLIDE).text(&engine.db).unwrap().to_string();
            assert_eq!(text(engine), slide(0));
            engine.save("");
            assert_eq!(text(engine), slide(0));
            engine.save(&slide(1));
            assert_eq!((text(engine), engine.saves.unsettled.len()), (slide(1), 0));

            engine.save("");
            *engine.saves.unsettled.get_mut(SLIDE).unwrap() = Instant::now();
            engine.apply(Vec::new());
            assert_eq!(text(engine), "");
        });
        saves.await.unwrap();
    });
}

#[test]
fn a_file_that_is_written_in_pieces_is_read_when_its_writer_pauses() {
    with_engine(async |engine| {
        let saves = engine.ask(|engine| {
            let text = |engine: &Engine| file(&engine.db, SLIDE).text(&engine.db).unwrap().to_string();
            assert_eq!(text(engine), slide(0));
            for written in [&slide(1)[..20], &slide(1)] {
                fs::write(engine.db.files().gate().nominal(SLIDE), written).unwrap();
                engine.apply(vec![Event::Changing(SLIDE.to_owned())]);
                assert_eq!(text(engine), slide(0));
            }
            assert_eq!(engine.wake_at(), engine.saves.changing.get(SLIDE).copied());
            *engine.saves.changing.get_mut(SLIDE).unwrap() = Instant::now();
            engine.apply(Vec::new());
            assert_eq!(text(engine), slide(1));
        });
        saves.await.unwrap();
    });
}

#[test]
fn nothing_is_due_once_the_check_is_done() {
    with_engine(async |engine| {
        assert!(engine.ask(|engine| (engine.warm_up(), engine.wake_at()).1).await.unwrap().is_some());
        engine.checked(|_, _| ()).await.unwrap();
        assert_eq!(engine.ask(|engine| engine.wake_at()).await.unwrap(), None);
    });
}

#[test]
fn a_panic_inside_a_query_costs_one_request() {
    #[salsa::tracked(returns(copy))]
    fn fragile(db: &dyn Db) -> usize {
        let text = file(db, SLIDE).text(db).unwrap();
        assert_ne!(&**text, "boom");
        text.len()
    }
    with_engine(async |engine| {
        let after_saving = |text| engine.ask(move |engine| (engine.save(text), fragile(&engine.db)).1);
        assert_eq!(after_saving("boom").await.unwrap_err(), Error::Panicked);
        assert_eq!(after_saving("mended").await.unwrap(), "mended".len());
    });
}

#[test]
fn a_package_is_walked_again_only_when_it_changes() {
    const INNER: &str = "node_modules/kit/inner.vue";
    let inner = |text| {
        format!("<i18n>{{ \"eng\": {{ \"a\": \"{text}\" }} }}</i18n><template><p>{text}</p></template>")
    };
    let slide = |text| format!("<template><p>{text}</p></template><script>import 'kit'</script>");
    with_engine(async |engine| {
        let saves = engine.ask(move |engine| {
            let gate = engine.db.files().gate().clone();
            fs::create_dir_all(gate.nominal("node_modules/kit")).unwrap();
            fs::write(gate.nominal("node_modules/kit/index.js"), "import './inner.vue'").unwrap();
            fs::write(gate.nominal(INNER), inner("first")).unwrap();
            fs::write(gate.nominal(SLIDE), slide("first")).unwrap();
            engine.open("");

            engine.save(&slide("second"));
            let change = engine.history().back().unwrap();
            assert_eq!(Vec::from_iter(&change.units), [&format!("template:{SLIDE}")]);
            assert!(!change.recomputed.contains_key("library_of"));

            fs::write(gate.nominal(INNER), inner("second")).unwrap();
            engine.apply(vec![Event::Saved(INNER.to_owned())]);
            let change = engine.history().back().unwrap();
            assert_eq!(
                Vec::from_iter(&change.units),
                [&format!("messages:{INNER}:eng"), &format!("template:{INNER}")]
            );
            assert!(change.recomputed.contains_key("library_of") && change.slides.contains("a"));
        });
        saves.await.unwrap();
    });
}
