"""Small pictures of PDFs and images. The decoders are native code, so run this isolated."""

from typing import cast

from PIL import Image, ImageOps

_SIDE = 640
_MOST_MEGAPIXELS = 100
# Twice the room that a page gives it.
_LOGO = (480, 96)
_PDF = "application/pdf"
# Pillow's other formats are obscure, or like EPS start a program.
_FORMATS = ("JPEG", "PNG", "GIF", "TIFF", "BMP", "WEBP")
_IMAGES = {f"image/{each.lower()}" for each in (*_FORMATS, "x-ms-bmp")}


def has_thumbnail(media_type: str) -> bool:
    return media_type == _PDF or media_type in _IMAGES


def make_thumbnail(source: str, media_type: str, target: str) -> None:
    """Writes a JPEG of the first page or frame, without the source's metadata."""
    picture = _first_page(source) if media_type == _PDF else _image(source)
    picture.thumbnail((_SIDE, _SIDE), Image.Resampling.LANCZOS)
    paper = Image.new("RGB", picture.size, "white")
    paper.paste(picture, mask=picture if picture.mode == "RGBA" else None)
    paper.save(target, "JPEG", quality=85)


def make_logo(source: str, target: str) -> None:
    """Writes a WebP that keeps the picture's transparency."""
    picture = _image(source)
    picture.thumbnail(_LOGO, Image.Resampling.LANCZOS)
    picture.save(target, "WEBP", quality=92)


def _first_page(source: str) -> Image.Image:
    import pypdfium2

    with pypdfium2.PdfDocument(source) as pdf:
        page = pdf[0]
        # Small print reads better drawn large and then reduced.
        picture: Image.Image = page.render(scale=2 * _SIDE / max(page.get_size())).to_pil()
        return picture.convert("RGB")


def _image(source: str) -> Image.Image:
    with Image.open(source, formats=_FORMATS) as image:
        image.draft(None, (2 * _SIDE, 2 * _SIDE))
        if image.width * image.height > _MOST_MEGAPIXELS * 10**6:
            raise ValueError(f"the picture has more than {_MOST_MEGAPIXELS} megapixels")
        ImageOps.exif_transpose(image, in_place=True)
        picture = _stretched(image) if image.mode.startswith(("I", "F")) else image
        return picture.convert("RGBA" if picture.has_transparency_data else "RGB")


def _stretched(image: Image.Image) -> Image.Image:
    """Deep greys in eight bits. Pillow would clip them, and instruments use any range."""
    deep = image.convert("I") if image.mode.startswith("I") else image
    darkest, lightest = cast(tuple[float, float], deep.getextrema())
    darkest = min(darkest, 0)
    scale = 255 / (lightest - darkest or 1)
    return deep.point(lambda value: (value - darkest) * scale).convert("L")
