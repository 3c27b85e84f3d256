//! Which keys of a keyboard touch.

use crate::base::{Grow, Result};

/// The US layout, and after an empty row the same keys with Shift.
pub const QWERTY: &str = "`1234567890-=\n qwertyuiop[]\\\n asdfghjkl;'\n zxcvbnm,./\n\n\
                          ~!@#$%^&*()_+\n QWERTYUIOP{}|\n ASDFGHJKL:\"\n ZXCVBNM<>?";

/// A place in a row that has no key.
const NO_KEY: char = ' ';

/// Every pair of different keys that touch, in both directions. Each row lies half a key to the right
/// of the one above, so a key touches the one above it and the one after that.
pub fn neighbours(rows: &str) -> Result<Vec<(u32, u32)>> {
    let (mut pairs, mut above) = (Vec::new(), "");
    for row in rows.lines() {
        let beside = row.chars().zip(row.chars().skip(1));
        let (up_left, up_right) = (above.chars(), above.chars().skip(1));
        for (x, y) in beside.chain(row.chars().zip(up_left)).chain(row.chars().zip(up_right)) {
            if x != y && x != NO_KEY && y != NO_KEY {
                pairs.try_extend([(x.into(), y.into()), (y.into(), x.into())].into_iter())?;
            }
        }
        above = row;
    }
    Ok(pairs)
}

#[cfg(test)]
mod tests {
    use crate::{Config, Costs, NO_MAX, distance};

    /// The keys that `key` becomes cheaply, out of `among`.
    fn cheap(rows: Option<&str>, key: char, among: impl Iterator<Item = char>) -> String {
        let mut config = Config::new();
        config.set_costs(Costs { insert: 5, delete: 5, substitute: 5, transpose: 5 });
        config.set_keyboard_costs(rows, 2).unwrap();
        let cost = |x: char, y: char| distance(&config, &x.to_string(), &y.to_string(), NO_MAX);
        among
            .inspect(|&other| assert_eq!(cost(key, other), cost(other, key)))
            .filter(|&other| cost(key, other) == Ok(2))
            .collect()
    }

    #[test]
    fn qwerty_keys_touch_as_on_the_keyboard() {
        let cases =
            [('s', "adewxz"), ('q', "12aw"), ('m', ",jkn"), ('`', "1"), ('G', "BFHTVY"), (' ', "")];
        for (key, touching) in cases {
            assert_eq!(cheap(None, key, ' '..='~'), touching, "{key}");
        }
    }

    #[test]
    fn other_layouts_have_gaps_layers_and_any_letters() {
        let cases = [
            ("йцу\r\nфыв\n", 'ы', "вуфц"),
            ("a b\ncd", 'c', "ad"),
            ("ab\n\ncd", 'c', "d"),
            ("aab", 'a', "b"),
            ("", 'a', ""),
        ];
        for (rows, key, touching) in cases {
            assert_eq!(cheap(Some(rows), key, '\0'..='я'), touching, "{rows}");
        }
    }
}
