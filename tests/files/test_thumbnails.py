import pytest
from PIL import ExifTags, Image, UnidentifiedImageError

from eprints_pyramid.files.isolated_process import ProcessFailed, run_isolated
from eprints_pyramid.files.thumbnails import has_thumbnail, make_thumbnail
from tests.support.outside import shared


@pytest.fixture
def thumbnail(tmp_path):
    def of(image, kind, **options):
        source, target = tmp_path / "source", tmp_path / "target"
        image.save(source, kind, **options)
        make_thumbnail(str(source), "image/png", str(target))
        with Image.open(target, formats=["JPEG"]) as made:
            return made.copy()

    return of


def test_pdfs_and_raster_images_have_thumbnails():
    assert all(map(has_thumbnail, ["application/pdf", "image/jpeg", "image/tiff", "image/webp"]))
    assert not any(map(has_thumbnail, ["image/svg+xml", "application/postscript", "text/html"]))


def test_a_pdf_shows_its_first_page(tmp_path):
    source, target = str(shared("pdf/jose-00021.pdf")), str(tmp_path / "target")
    run_isolated(make_thumbnail, source, "application/pdf", target, seconds=60)
    with Image.open(target) as made:
        assert made.format == "JPEG"
        assert made.width < made.height == 640
        assert made.convert("L").getextrema()[0] < 128


def test_a_damaged_pdf_fails(tmp_path):
    source, target = tmp_path / "source", tmp_path / "target"
    source.write_bytes(b"%PDF-1.4 rubbish")
    with pytest.raises(ProcessFailed):
        run_isolated(make_thumbnail, str(source), "application/pdf", str(target), seconds=60)
    assert not target.exists()


@pytest.mark.parametrize(
    ("size", "reduced"), [((1280, 640), (640, 320)), ((30, 20), (30, 20)), ((5000, 1), (640, 1))]
)
def test_an_image_is_reduced_but_never_enlarged(thumbnail, size, reduced):
    assert thumbnail(Image.new("RGB", size), "PNG").size == reduced


@pytest.mark.parametrize("kind", ["JPEG", "TIFF"])
def test_a_photograph_is_turned_upright(thumbnail, kind):
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    made = thumbnail(Image.new("RGB", (1600, 800)), kind, exif=exif)
    assert made.size == (320, 640)
    assert not made.getexif()


@pytest.mark.parametrize(
    ("mode", "colour", "kind", "options", "shown"),
    [
        ("RGBA", (0, 0, 0, 0), "PNG", {}, (255, 255, 255)),
        ("LA", (0, 128), "PNG", {}, (127, 127, 127)),
        ("P", 0, "GIF", {"transparency": 0}, (255, 255, 255)),
        ("CMYK", (0, 255, 255, 0), "JPEG", {}, (255, 0, 0)),
        ("1", 1, "TIFF", {}, (255, 255, 255)),
    ],
)
def test_colours_look_as_they_would_on_paper(thumbnail, mode, colour, kind, options, shown):
    made = thumbnail(Image.new(mode, (8, 8), colour), kind, **options)
    assert made.getpixel((4, 4)) == pytest.approx(shown, abs=4)


@pytest.mark.parametrize(
    ("mode", "white", "kind"), [("I;16", 65535, "PNG"), ("I;16B", 4095, "TIFF"), ("F", 2, "TIFF")]
)
def test_deep_greys_stay_grey(thumbnail, mode, white, kind):
    image = Image.new(mode, (32, 32))
    image.putdata([white] * 512 + [white // 2] * 512)
    assert thumbnail(image, kind).getpixel((24, 24)) == pytest.approx((127, 127, 127), abs=4)


def test_postscript_named_as_an_image_is_not_run(thumbnail):
    with pytest.raises(UnidentifiedImageError):
        thumbnail(Image.new("RGB", (8, 8)), "EPS")
