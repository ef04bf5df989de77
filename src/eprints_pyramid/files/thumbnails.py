"""Makes thumbnails of PDFs and images.

The decoders are native code, so call this through ``run_isolated``.
"""

from typing import cast

from PIL import Image, ImageOps

_MAX_SIDE = 640
_MAX_MEGAPIXELS = 100
# Twice the size at which a page shows the logo.
_MAX_LOGO_SIZE = (480, 96)
_PDF = "application/pdf"
# Pillow's other formats are rare, or they start another program, as EPS does.
_FORMATS = ("JPEG", "PNG", "GIF", "TIFF", "BMP", "WEBP")
_IMAGES = {f"image/{each.lower()}" for each in (*_FORMATS, "x-ms-bmp")}


def has_thumbnail(media_type: str) -> bool:
    return media_type == _PDF or media_type in _IMAGES


def make_thumbnail(source: str, media_type: str, target: str) -> None:
    """Writes a JPEG of the first page or frame, without the source's metadata."""
    picture = _render_first_page(source) if media_type == _PDF else _load_image(source)
    picture.thumbnail((_MAX_SIDE, _MAX_SIDE), Image.Resampling.LANCZOS)
    background = Image.new("RGB", picture.size, "white")
    background.paste(picture, mask=picture if picture.mode == "RGBA" else None)
    background.save(target, "JPEG", quality=85)


def make_logo(source: str, target: str) -> None:
    """Writes a WebP that keeps the picture's transparency."""
    picture = _load_image(source)
    picture.thumbnail(_MAX_LOGO_SIZE, Image.Resampling.LANCZOS)
    picture.save(target, "WEBP", quality=92)


def _render_first_page(source: str) -> Image.Image:
    import pypdfium2

    with pypdfium2.PdfDocument(source) as pdf:
        page = pdf[0]
        # Small text is easier to read if it is rendered large and then scaled down.
        picture: Image.Image = page.render(scale=2 * _MAX_SIDE / max(page.get_size())).to_pil()
        return picture.convert("RGB")


def _load_image(source: str) -> Image.Image:
    with Image.open(source, formats=_FORMATS) as image:
        image.draft(None, (2 * _MAX_SIDE, 2 * _MAX_SIDE))
        if image.width * image.height > _MAX_MEGAPIXELS * 10**6:
            raise ValueError(f"the picture has more than {_MAX_MEGAPIXELS} megapixels")
        ImageOps.exif_transpose(image, in_place=True)
        picture = _to_8_bit_grey(image) if image.mode.startswith(("I", "F")) else image
        return picture.convert("RGBA" if picture.has_transparency_data else "RGB")


def _to_8_bit_grey(image: Image.Image) -> Image.Image:
    """Scales a 16-bit or 32-bit grey image to 8 bits.

    Pillow would clip the values, and scientific instruments use any range.
    """
    deep = image.convert("I") if image.mode.startswith("I") else image
    darkest, lightest = cast(tuple[float, float], deep.getextrema())
    darkest = min(darkest, 0)
    scale = 255 / (lightest - darkest or 1)
    return deep.point(lambda value: (value - darkest) * scale).convert("L")
