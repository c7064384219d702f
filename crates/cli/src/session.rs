//! One run of the program: its options, and the texts that errors point into.

use std::cell::{Ref, RefCell};
use std::sync::Arc;

use eliminant::{Cancellation, Limit, Options};

use crate::monitor::Monitor;
use crate::render::Format;
use crate::settings::Settings;

/// A file or an option's value, with the name that messages give it.
pub(crate) struct Text {
    pub(crate) name: String,
    pub(crate) content: String,
}

pub(crate) struct Session {
    options: Options,
    format: Format,
    monitor: Arc<Monitor>,
    texts: RefCell<Vec<Text>>,
}

impl Session {
    pub(crate) fn start(settings: &Settings) -> Self {
        let cancellation = Cancellation::new();
        let options = settings.options().with_cancellation(cancellation.clone());
        let monitor = Monitor::start(settings, options.limit(Limit::Memory), cancellation);
        let observer = Arc::clone(&monitor);
        let options = options.with_observer(move |event| observer.observe(event));
        Self { options, format: settings.format(), monitor, texts: RefCell::default() }
    }

    /// What to pass to the library.
    pub(crate) fn options(&self) -> &Options {
        &self.options
    }

    /// Whether only the keys of the answer will be printed, for answers too long to build twice.
    pub(crate) fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    /// Whether only the text of the answer will be printed, and none of its keys.
    pub(crate) fn is_text(&self) -> bool {
        self.format == Format::Text
    }

    /// Tells the user something on standard error.
    pub(crate) fn note(&self, message: &str) {
        self.monitor.say(&format!("note: {message}"));
    }

    /// From now on, an error's span counts bytes in these texts, end to end with a byte between.
    pub(crate) fn point_into(&self, texts: Vec<Text>) {
        self.texts.replace(texts);
    }

    pub(crate) fn texts(&self) -> Ref<'_, Vec<Text>> {
        self.texts.borrow()
    }

    /// Clears the progress bar and lifts the time limit, so that no output is cut short.
    pub(crate) fn finish(&self) {
        self.monitor.finish();
    }
}
