//! A script as SAM's extended CIGAR.

use super::edit::{Edit, EditKind};

/// Which text of a script is the reference. The other is the read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reference {
    /// The first one.
    A,
    /// The second one.
    B,
}

/// BAM has 28 bits for the length of an operation, so a longer one is written in parts.
const LONGEST_OPERATION: usize = (1 << 28) - 1;

/// Gives `write` each byte of the CIGAR. The positions of `edits` count symbols.
pub(crate) fn cigar(edits: &[Edit], reference: Reference, mut write: impl FnMut(u8)) {
    let mut flush = |(mut len, operation): (usize, u8)| {
        while len > 0 {
            let part = len.min(LONGEST_OPERATION);
            for place in (0..=part.ilog10()).rev() {
                write(b'0' + (part / 10usize.pow(place) % 10) as u8);
            }
            write(operation);
            len -= part;
        }
    };
    let mut open = (0, 0);
    for edit in edits {
        let (rows, columns) = (edit.a_end - edit.a_start, edit.b_end - edit.b_start);
        let (of_reference, of_read) =
            if reference == Reference::A { (rows, columns) } else { (columns, rows) };
        let operations: &[_] = match edit.kind {
            EditKind::Keep => &[(of_read, b'=')],
            EditKind::Substitute => &[(of_read, b'X')],
            EditKind::Insert | EditKind::Delete => &[(of_reference, b'D'), (of_read, b'I')],
            EditKind::Transpose => {
                &[(1, b'X'), (of_reference - 2, b'D'), (of_read - 2, b'I'), (1, b'X')]
            }
            EditKind::Skip => &[(of_read, b'S')],
        };
        for &(len, operation) in operations.iter().filter(|(len, _)| *len > 0) {
            if operation != open.1 {
                flush(std::mem::replace(&mut open, (0, operation)));
            }
            open.0 += len;
        }
    }
    flush(open);
}

#[test]
fn an_operation_too_long_for_bam_is_split() {
    let (len, mut text) = (2 * LONGEST_OPERATION + 10, Vec::new());
    cigar(&[Edit::new(EditKind::Keep, 0..len, 0..len)], Reference::A, |byte| text.push(byte));
    assert_eq!(text, b"268435455=268435455=10=");
}
