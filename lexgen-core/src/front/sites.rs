//! Between the spans of tokens and the places that diagnostics hold.

use lexgen_backend::diagnostic::Place;
use proc_macro2::Span;

pub(crate) enum Sites {
    /// In a derive there is no text. Each token is given the next free range.
    Spans(Vec<Site>),
    /// The tokens were parsed from the text at this offset of a file.
    #[cfg(feature = "spec")]
    Text(usize),
}

pub(crate) struct Site {
    place: Place,
    pub(crate) span: Span,
    /// The value of the literal, if it is a regex. Its range starts one byte in.
    regex: Option<String>,
}

impl Sites {
    pub(crate) fn place(&mut self, span: Span) -> Place {
        self.add(span, None)
    }

    /// The place of a literal that holds a regex, and of the regex's first byte if it has one.
    pub(crate) fn regex(&mut self, span: Span, value: &str) -> (Place, Option<usize>) {
        let place = self.add(span, Some(value));
        let start = match self {
            Sites::Spans(_) => Some(1),
            #[cfg(feature = "spec")]
            Sites::Text(_) => span.source_text().and_then(|written| {
                let (first, last) = (written.find('"')? + 1, written.rfind('"')?);
                (written.get(first..last) == Some(value)).then_some(first)
            }),
        };
        (place, start.map(|start| place.start + start))
    }

    fn add(&mut self, span: Span, regex: Option<&str>) -> Place {
        match self {
            Sites::Spans(sites) => {
                // Offset 0 is left for what has no place.
                let start = sites.last().map_or(1, |site| site.place.end);
                let place = Place::from(start..start + regex.map_or(0, str::len) + 2);
                sites.push(Site { place, span, regex: regex.map(str::to_owned) });
                place
            }
            #[cfg(feature = "spec")]
            Sites::Text(base) => {
                let range = span.byte_range();
                Place::from(*base + range.start..*base + range.end)
            }
        }
    }

    /// The token that a place of a derive lies in.
    pub(crate) fn find(&self, place: Place) -> Option<&Site> {
        match self {
            Sites::Spans(sites) => {
                sites[..sites.partition_point(|site| site.place.start <= place.start)].last()
            }
            #[cfg(feature = "spec")]
            Sites::Text(_) => None,
        }
    }
}

impl Site {
    /// If `place` is a part of this token's regex: what is before it, in it and after it.
    pub(crate) fn split(&self, place: Place) -> Option<[&str; 3]> {
        let start = place.start.checked_sub(self.place.start + 1)?;
        let (before, rest) = self.regex.as_ref()?.split_at_checked(start)?;
        let (inside, after) = rest.split_at_checked(place.end - place.start)?;
        Some([before, inside, after])
    }
}
