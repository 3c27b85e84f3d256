//! A list as its caller holds it.

use std::fmt;

use super::builder::{Builder, ListError};
use super::corpus::Corpus;
use super::index::Index;
use crate::base::Result;
use crate::config::Config;
use crate::text::Text;

/// A decoded copy of many texts. It builds by itself whatever makes searching it fast, and serves any
/// metric and costs, and any number of threads at once.
///
/// A config with another encoding or other text rules than the list was made with gets
/// [`Error::InvalidArgument`].
pub struct List {
    pub(super) corpus: Corpus,
    pub(super) index: Index,
}

impl List {
    pub(crate) fn of(builder: Builder) -> Self {
        Self { corpus: builder.corpus, index: Index::default() }
    }

    /// Copies and decodes `texts`, by the config's encoding and text rules.
    ///
    /// ```
    /// use editkit::{Config, Error, List};
    ///
    /// let config = Config::new();
    /// assert_eq!(List::new(&config, ["push", "pull"]).unwrap().len(), 2);
    /// let fault = List::new(&config, [b"ok", b"\xFF!"]).unwrap_err();
    /// assert_eq!((fault.error, fault.item), (Error::InvalidText, Some(1)));
    /// ```
    pub fn new<'a>(
        config: &Config,
        texts: impl IntoIterator<Item: Into<Text<'a>>>,
    ) -> Result<Self, ListError> {
        let texts = texts.into_iter();
        let count = texts.size_hint().0;
        let mut builder = Builder::new(config, count, (count, 0))?;
        for text in texts {
            builder.add(Ok(text.into()))?;
        }
        Ok(Self::of(builder))
    }

    /// The number of texts.
    #[inline]
    pub fn len(&self) -> usize {
        self.corpus.len()
    }

    /// Whether there are no texts.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl fmt::Debug for List {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("List").field("len", &self.len()).finish_non_exhaustive()
    }
}
