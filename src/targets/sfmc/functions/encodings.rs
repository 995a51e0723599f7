//! The functions that encode or digest a text, mostly for links.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use sha2::Digest;

use super::call::{Call, Outcome};

#[derive(Clone, Copy)]
enum Charset {
    Utf8,
    Utf16Little,
    Utf16Big,
    Utf32,
    /// One byte for each character up to this one.
    Bytes(u8),
}

/// The one that the second argument names.
fn charset(call: &Call) -> Outcome<Charset> {
    Ok(match call.text(1).to_ascii_uppercase().as_str() {
        _ if !call.has(1) => Charset::Utf8,
        "UTF-8" => Charset::Utf8,
        "UTF-16" | "UTF-16LE" => Charset::Utf16Little,
        "UTF-16BE" => Charset::Utf16Big,
        "UTF-32" => Charset::Utf32,
        "ASCII" | "US-ASCII" => Charset::Bytes(0x7f),
        "ISO-8859-1" => Charset::Bytes(0xff),
        _ => return Err(call.wrong(1, "an encoding such as UTF-8")),
    })
}

fn bytes(call: &Call) -> Outcome<Vec<u8>> {
    let text = call.text(0);
    Ok(match charset(call)? {
        Charset::Utf8 => text.as_bytes().to_vec(),
        Charset::Utf16Little => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        Charset::Utf16Big => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        Charset::Utf32 => text.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
        Charset::Bytes(last) => {
            let byte = |character| u8::try_from(character).ok().filter(|&byte| byte <= last);
            text.chars().map(|character| byte(character).unwrap_or(b'?')).collect()
        }
    })
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn to_hex(call: &Call) -> Outcome {
    Ok(hex(&bytes(call)?).into())
}

pub fn digest<Hash: Digest>(call: &Call) -> Outcome {
    Ok(hex(&Hash::digest(bytes(call)?)).into())
}

pub fn to_base64(call: &Call) -> Outcome {
    Ok(BASE64_STANDARD.encode(bytes(call)?).into())
}

pub fn from_base64(call: &Call) -> Outcome {
    let bytes = BASE64_STANDARD.decode(call.text(0).as_bytes()).map_err(|_| call.wrong(0, "Base64"))?;
    let text: String = match charset(call)? {
        Charset::Utf8 => String::from_utf8_lossy(&bytes).into_owned(),
        Charset::Utf16Little => encoding_rs::UTF_16LE.decode_without_bom_handling(&bytes).0.into_owned(),
        Charset::Utf16Big => encoding_rs::UTF_16BE.decode_without_bom_handling(&bytes).0.into_owned(),
        Charset::Utf32 => {
            let codes = bytes.as_chunks().0.iter().map(|code| u32::from_le_bytes(*code));
            codes.map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
        }
        Charset::Bytes(last) => {
            bytes.iter().map(|&byte| if byte <= last { byte.into() } else { '?' }).collect()
        }
    };
    Ok(text.into())
}

pub fn guid(call: &Call) -> Outcome {
    let digits = format!("{:032x}", call.noise());
    Ok([0..8, 8..12, 12..16, 16..20, 20..32].map(|range| &digits[range]).join("-").into())
}

/// Encodes what follows the `?`, or with the second flag a text that has none. Without the first, only spaces.
pub fn url(call: &Call) -> Outcome {
    let text = call.text(0);
    let is_address = text.contains("://") || !call.flag(2);
    let start = if is_address { text.find('?').map_or(text.len(), |mark| mark + 1) } else { 0 };
    let (address, query) = text.split_at(start);
    if !call.flag(1) {
        return Ok(format!("{address}{}", query.replace(' ', "%20")).into());
    }
    let mut encoded = address.to_owned();
    for byte in query.bytes() {
        match byte {
            b' ' => encoded.push('+'),
            _ if byte.is_ascii_alphanumeric() || b"-_.!*()".contains(&byte) => encoded.push(byte.into()),
            _ => encoded += &format!("%{byte:02x}"),
        }
    }
    Ok(encoded.into())
}
