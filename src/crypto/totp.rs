//! Time-based one-time codes (RFC 6238: SHA-1, 6 digits, 30 s), and the QR image that sets them up.

use data_encoding::{BASE32_NOPAD, BASE64};
use qrcode::{Color, QrCode};
use totp_rs::{Algorithm, Builder, Secret};

use super::random;
use crate::domain::error::{Error, Result};
use crate::domain::time::{CLOCK_SKEW, Time};

const STEP_SECONDS: i64 = 30;

pub struct TotpSecret(pub Vec<u8>);

impl TotpSecret {
    pub fn generate() -> Result<Self> {
        Ok(Self(random::<20>()?.to_vec()))
    }

    /// Takes base32 as apps show it: any letter case, with spaces, hyphens or padding.
    pub fn parse(typed: &str) -> Result<Self> {
        let plain: String = typed
            .chars()
            .filter(|character| !character.is_whitespace() && !"-=".contains(*character))
            .collect();
        // Generators that pick random characters leave bits set past the last whole byte.
        let mut specification = BASE32_NOPAD.specification();
        specification.check_trailing_bits = false;
        let bytes =
            specification.encoding().map_err(Error::internal)?.decode(plain.to_ascii_uppercase().as_bytes());
        match bytes {
            Ok(bytes) if (10..=64).contains(&bytes.len()) => Ok(Self(bytes)),
            _ => Err(Error::invalid(
                "secret",
                "A secret is base32 (letters A-Z, digits 2-7) of 80 to 512 bits. Omit it to get a new one.",
            )),
        }
    }

    pub fn base32(&self) -> String {
        BASE32_NOPAD.encode(&self.0)
    }

    /// The time step that the code belongs to: within one of now, and later than `used`.
    pub fn matching_step(&self, code: &str, now: Time, used: i64) -> Option<i64> {
        // Non-compliant only in that it lets 80-bit secrets in.
        let totp = Builder::new()
            .with_algorithm(Algorithm::SHA1)
            .with_digits(6)
            .with_skew(0)
            .with_step_duration(STEP_SECONDS.unsigned_abs())
            .with_secret(Secret::new(self.0.clone().into()))
            .build_noncompliant();
        let current = now.seconds() / STEP_SECONDS;
        // A step that no right clock could have accepted yet would refuse every code until then.
        let used = if used > (now + CLOCK_SKEW).seconds() / STEP_SECONDS + 1 { 0 } else { used };
        let well_formed = code.len() == 6 && code.bytes().all(|byte| byte.is_ascii_digit());
        (current - 1..=current + 1).find(|step| {
            well_formed && *step > used && totp.check(code, (step * STEP_SECONDS).unsigned_abs()).is_some()
        })
    }

    pub fn url(&self, issuer: &str, account: &str) -> String {
        // A colon parts the issuer from the account, and apps split on it even when it is escaped.
        let issuer = issuer.replace(':', " ").split_whitespace().collect::<Vec<_>>().join(" ");
        let escape = |text: &str| {
            url::form_urlencoded::byte_serialize(text.as_bytes()).collect::<String>().replace('+', "%20")
        };
        let issuer = escape(if issuer.is_empty() { "Portero" } else { &issuer });
        format!("otpauth://totp/{issuer}:{}?secret={}&issuer={issuer}", escape(account), self.base32())
    }
}

/// A QR code of the text: a PNG image in a `data:` URL.
pub fn qr_image(text: &str) -> Result<String> {
    const PIXELS: usize = 6;
    const MARGIN: usize = 4;
    let code = QrCode::new(text).map_err(Error::internal)?;
    let (modules, width) = (code.to_colors(), code.width());
    let side = (width + 2 * MARGIN) * PIXELS;
    let module_at = |pixel: usize| (pixel / PIXELS).checked_sub(MARGIN).filter(|module| *module < width);
    let shade = |index: usize| match (module_at(index % side), module_at(index / side)) {
        (Some(x), Some(y)) if modules[y * width + x] == Color::Dark => 0,
        _ => u8::MAX,
    };
    let pixels: Vec<u8> = (0..side * side).map(shade).collect();

    let mut png = Vec::new();
    let side = u32::try_from(side).map_err(Error::internal)?;
    let mut encoder = png::Encoder::new(&mut png, side, side);
    encoder.set_color(png::ColorType::Grayscale);
    let mut writer = encoder.write_header().map_err(Error::internal)?;
    writer.write_image_data(&pixels).and_then(|()| writer.finish()).map_err(Error::internal)?;
    Ok(format!("data:image/png;base64,{}", BASE64.encode(&png)))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Appendix B gives 8 digits; a 6-digit code is the last six.
    #[test]
    fn rfc_6238_sha1_vectors_pass() {
        let secret = TotpSecret(b"12345678901234567890".to_vec());
        let vectors = [
            (59, "94287082"),
            (1_111_111_109, "07081804"),
            (1_111_111_111, "14050471"),
            (1_234_567_890, "89005924"),
            (2_000_000_000, "69279037"),
            (20_000_000_000, "65353130"),
        ];
        for (seconds, code) in vectors {
            let at = |seconds: i64| secret.matching_step(&code[2..], Time(seconds * 1_000_000), 0);
            assert_eq!(at(seconds), Some(seconds / 30));
            assert_eq!(at(seconds + 60), None);
        }
    }
}
