//! The number patterns of .NET. Rounding works on decimal digits, so 1.005 goes up as it does there.

use crate::targets::samples::Culture;

/// As many digits as .NET gives a fraction.
const PRECISION: usize = 15;

/// The size of a number: `0.digits` times ten to the power of `point`. Zero has no digits.
#[derive(Clone)]
struct Digits {
    digits: Vec<u8>,
    point: i32,
}

impl Digits {
    fn new(number: f64) -> Self {
        let text = format!("{:.*e}", PRECISION - 1, number.abs());
        let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
        let digits = mantissa.bytes().filter(u8::is_ascii_digit).collect();
        Self { digits, point: exponent.parse::<i32>().unwrap_or(0) + 1 }.significant(PRECISION as i32)
    }

    fn scaled(self, power: i32) -> Self {
        Self { point: self.point + power, ..self }
    }

    /// Halves round away from zero.
    fn significant(mut self, count: i32) -> Self {
        let kept = usize::try_from(count).ok();
        let rounds_up = kept.and_then(|kept| self.digits.get(kept)).is_some_and(|&digit| digit >= b'5');
        self.digits.truncate(kept.unwrap_or(0));
        let spent = if rounds_up { b'9' } else { b'0' };
        while self.digits.last() == Some(&spent) {
            self.digits.pop();
        }
        match self.digits.last_mut() {
            Some(last) => *last += u8::from(rounds_up),
            None if rounds_up => return Self { digits: vec![b'1'], point: self.point + 1 },
            None => self.point = 0,
        }
        self
    }

    fn rounded(self, places: usize) -> Self {
        let count = self.point + places as i32;
        self.significant(count)
    }

    fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    fn at(&self, index: i32) -> char {
        usize::try_from(index)
            .ok()
            .and_then(|index| self.digits.get(index))
            .map_or('0', |&digit| digit.into())
    }

    /// The digits before the point, padded to `least`.
    fn whole(&self, least: usize) -> String {
        let count = self.point.max(least as i32);
        (self.point - count..self.point).map(|index| self.at(index)).collect()
    }

    /// The digits after the point, padded to `least`.
    fn fraction(&self, least: usize) -> String {
        let end = (self.digits.len() as i32).max(self.point + least as i32);
        (self.point..end).map(|index| self.at(index)).collect()
    }

    fn fixed(&self, places: usize, decimal: &str, group: &str) -> String {
        let whole = self.whole(1);
        let mut text = String::new();
        for (index, digit) in whole.char_indices() {
            push_grouped(&mut text, digit, whole.len() - index, group);
        }
        let fraction = self.fraction(places);
        if fraction.is_empty() { text } else { text + decimal + &fraction }
    }

    /// With `places` digits before the point, and the power of ten that goes with that.
    fn normalised(self, places: i32) -> (Self, i32) {
        let power = if self.is_zero() { 0 } else { self.point - places };
        (self.scaled(-power), power)
    }
}

/// Writes the digit that is `position` places before the point.
fn push_grouped(text: &mut String, digit: char, position: usize, group: &str) {
    text.push(digit);
    if position > 1 && position % 3 == 1 {
        text.push_str(group);
    }
}

fn sign(number: f64, digits: &Digits) -> &'static str {
    if number < 0.0 && !digits.is_zero() { "-" } else { "" }
}

/// A number with no pattern.
pub fn general(number: f64) -> String {
    shortest(number, PRECISION, ".", 'E')
}

fn shortest(number: f64, precision: usize, decimal: &str, letter: char) -> String {
    if !number.is_finite() {
        return number.to_string().replace("inf", "∞");
    }
    let digits = Digits::new(number).significant(precision as i32);
    let sign = sign(number, &digits);
    if (-3..=precision as i32).contains(&digits.point) {
        return format!("{sign}{}", digits.fixed(0, decimal, ""));
    }
    let (digits, power) = digits.normalised(1);
    format!("{sign}{}{letter}{power:+03}", digits.fixed(0, decimal, ""))
}

pub fn money(number: f64, places: usize, symbol: &str, culture: &Culture) -> String {
    laid_out(number, Digits::new(number), places, &culture.money, culture).replace('¤', symbol)
}

fn laid_out(number: f64, digits: Digits, places: usize, layouts: &[String; 2], culture: &Culture) -> String {
    let digits = digits.rounded(places);
    let layout = &layouts[sign(number, &digits).len()];
    layout.replace('n', &digits.fixed(places, &culture.decimal, &culture.group))
}

/// None if the pattern is a letter that means nothing, or nothing for this number.
pub fn format(number: f64, pattern: &str, culture: &Culture) -> Option<String> {
    if pattern.is_empty() || !number.is_finite() {
        return Some(shortest(number, PRECISION, &culture.decimal, 'E'));
    }
    let (letter, count) = match pattern.as_bytes() {
        [letter] if letter.is_ascii_alphabetic() => (char::from(*letter), None),
        [letter, b'0'..=b'9'] | [letter, b'0'..=b'9', b'0'..=b'9'] if letter.is_ascii_alphabetic() => {
            (char::from(*letter), pattern[1..].parse().ok())
        }
        _ => return Some(custom(number, pattern, culture)),
    };
    let digits = Digits::new(number);
    let fixed = |group| {
        let places = count.unwrap_or(2);
        let digits = digits.clone().rounded(places);
        format!("{}{}", sign(number, &digits), digits.fixed(places, &culture.decimal, group))
    };
    let (is_whole, width) = (number.fract() == 0.0, count.unwrap_or(1));
    Some(match letter.to_ascii_uppercase() {
        'N' => fixed(&culture.group),
        'F' => fixed(""),
        'C' => money(number, count.unwrap_or(culture.currency_places), &culture.currency, culture),
        'P' => laid_out(number, digits.scaled(2), count.unwrap_or(2), &culture.percent, culture),
        'G' | 'R' => {
            let precision = count.filter(|&count| count > 0).unwrap_or(PRECISION);
            shortest(number, precision, &culture.decimal, if letter == 'g' { 'e' } else { 'E' })
        }
        'E' => {
            let places = count.unwrap_or(6);
            let (digits, power) = digits.significant(places as i32 + 1).normalised(1);
            format!(
                "{}{}{letter}{power:+04}",
                sign(number, &digits),
                digits.fixed(places, &culture.decimal, "")
            )
        }
        'D' if is_whole => format!("{}{}", sign(number, &digits), digits.whole(width.max(1))),
        'X' if is_whole && letter == 'x' => format!("{:0width$x}", number as i64),
        'X' if is_whole => format!("{:0width$X}", number as i64),
        _ => return None,
    })
}

/// One of a pattern's sections, which are for positive numbers, negative ones and zero.
#[derive(Default)]
struct Section {
    parts: Vec<Part>,
    /// Each digit before and after the point, and whether it is `0`, which always shows.
    whole: Vec<bool>,
    fraction: Vec<bool>,
    has_point: bool,
    is_grouped: bool,
    /// Commas that no digit has followed yet. Those left at the point each divide by a thousand.
    commas: i32,
    power: i32,
}

enum Part {
    Digit,
    Point,
    Exponent { letter: char, always_signed: bool, width: usize },
    Text(char),
}

fn sections(pattern: &str) -> Vec<Section> {
    let mut sections = Vec::new();
    let mut section = Section::default();
    let mut characters = pattern.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            ';' => sections.push(std::mem::take(&mut section)),
            '0' | '#' if section.has_point => {
                section.fraction.push(character == '0');
                section.parts.push(Part::Digit);
            }
            '0' | '#' => {
                section.is_grouped |= std::mem::take(&mut section.commas) > 0;
                section.whole.push(character == '0');
                section.parts.push(Part::Digit);
            }
            '.' if !section.has_point => {
                section.has_point = true;
                section.parts.push(Part::Point);
            }
            ',' if !section.has_point && !section.whole.is_empty() => section.commas += 1,
            '.' | ',' => {}
            '%' | '‰' => {
                section.power += if character == '%' { 2 } else { 3 };
                section.parts.push(Part::Text(character));
            }
            'E' | 'e' if characters.clone().take(2).find(|next| !matches!(next, '+' | '-')) == Some('0') => {
                let always_signed = characters.next_if(|next| matches!(next, '+' | '-')) == Some('+');
                let width = std::iter::from_fn(|| characters.next_if_eq(&'0')).count().min(10);
                section.parts.push(Part::Exponent { letter: character, always_signed, width });
            }
            '\'' | '"' => {
                section
                    .parts
                    .extend(characters.by_ref().take_while(|&next| next != character).map(Part::Text));
            }
            '\\' => section.parts.extend(characters.next().map(Part::Text)),
            _ => section.parts.push(Part::Text(character)),
        }
    }
    sections.push(section);
    sections
}

fn custom(number: f64, pattern: &str, culture: &Culture) -> String {
    let sections = sections(pattern);
    let given = |index: usize| sections.get(index).filter(|section| !section.parts.is_empty());
    let negative = given(1).filter(|_| number < 0.0);
    let section = negative.unwrap_or(&sections[0]);
    let (digits, power) = section.rounded(number);
    if digits.is_zero() {
        return given(2).unwrap_or(&sections[0]).write(&digits, 0, culture);
    }
    let sign = if negative.is_some() { "" } else { sign(number, &digits) };
    format!("{sign}{}", section.write(&digits, power, culture))
}

impl Section {
    /// The digits to show, and the exponent.
    fn rounded(&self, number: f64) -> (Digits, i32) {
        let digits = Digits::new(number).scaled(self.power - 3 * self.commas);
        if !self.parts.iter().any(|part| matches!(part, Part::Exponent { .. })) {
            return (digits.rounded(self.fraction.len()), 0);
        }
        digits
            .significant((self.whole.len() + self.fraction.len()) as i32)
            .normalised(self.whole.len() as i32)
    }

    fn write(&self, digits: &Digits, power: i32, culture: &Culture) -> String {
        let whole = digits.whole(self.whole.iter().skip_while(|&&shows| !shows).count());
        let fraction =
            digits.fraction(self.fraction.iter().rposition(|&shows| shows).map_or(0, |last| last + 1));
        let group = if self.is_grouped { culture.group.as_str() } else { "" };
        let mut text = String::new();
        let (mut places_left, mut written) = (self.whole.len(), 0);
        // The first place takes all the digits that the pattern has no place for.
        let mut write_whole = |text: &mut String, places_left: usize| {
            while whole.len() - written > places_left {
                push_grouped(text, whole.as_bytes()[written].into(), whole.len() - written, group);
                written += 1;
            }
        };
        let mut decimals = fraction.chars();
        for part in &self.parts {
            match *part {
                Part::Digit if places_left > 0 => {
                    places_left -= 1;
                    write_whole(&mut text, places_left);
                }
                Part::Digit => text.extend(decimals.next()),
                Part::Point => {
                    write_whole(&mut text, 0);
                    text += if fraction.is_empty() { "" } else { &culture.decimal };
                }
                Part::Exponent { letter, always_signed, width } => {
                    let sign = if power < 0 {
                        "-"
                    } else if always_signed {
                        "+"
                    } else {
                        ""
                    };
                    text += &format!("{letter}{sign}{:0width$}", power.abs());
                }
                Part::Text(character) => text.push(character),
            }
        }
        text
    }
}
