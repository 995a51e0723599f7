//! Positions of generated code in its source, and their encoding in a source map.

use swc_core::common::{BytePos, LineCol};
use swc_sourcemap::SourceMapBuilder;

use super::parse;

/// Lines and columns count from 0, and columns in UTF-16 units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mapping {
    pub generated_line: u32,
    pub generated_column: u32,
    pub line: u32,
    pub column: u32,
}

pub(super) fn locate(source: &str, positions: &[(BytePos, LineCol)]) -> Vec<Mapping> {
    // One entry a byte: a minified file is a single line, too long to count along for each position.
    let mut places = Vec::with_capacity(source.len() + 1);
    let (mut line, mut column) = (0, 0);
    for character in source.chars() {
        places.extend(std::iter::repeat_n((line, column), character.len_utf8()));
        (line, column) =
            if character == '\n' { (line + 1, 0) } else { (line, column + character.len_utf16() as u32) };
    }
    places.push((line, column));

    let mut mappings: Vec<Mapping> = Vec::with_capacity(positions.len());
    for (position, generated) in positions {
        let Some(&(line, column)) = places.get(parse::offset(*position)) else { continue };
        // Where one node ends and the next begins, the one that begins is what a debugger wants.
        mappings
            .pop_if(|last| (last.generated_line, last.generated_column) == (generated.line, generated.col));
        mappings.push(Mapping {
            generated_line: generated.line,
            generated_column: generated.col,
            line,
            column,
        });
    }
    mappings
}

/// The JSON of a map from the generated code to one source, which it holds.
pub fn encode_source_map(mappings: &[Mapping], url: &str, source: &str) -> Vec<u8> {
    let mut builder = SourceMapBuilder::new(None);
    let source_id = builder.add_source(url.to_owned().into());
    builder.set_source_contents(source_id, Some(source.to_owned().into()));
    for &Mapping { generated_line, generated_column, line, column } in mappings {
        builder.add_raw(generated_line, generated_column, line, column, Some(source_id), None, false);
    }
    let mut json = Vec::new();
    builder.into_sourcemap().to_writer(&mut json).expect("a vector takes any bytes");
    json
}
