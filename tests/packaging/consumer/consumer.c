/* Uses both libraries, and so what they depend on: a picture goes to a file, and on to a panel. */
#include <dispwire/assets.h>
#include <dispwire/ilcd.h>
#include <dispwire/sim.h>
#include <stdio.h>

static const uint8_t RED[] = {0xFF, 0x00, 0x00};

static bool show_through_a_file(dispwire_display *lcd)
{
    const dispwire_image dot = DISPWIRE_IMAGE(DISPWIRE_FORMAT_RGB888, 1, 1, 0, RED);
    dispwire_assets *assets = dispwire_assets_new();
    dispwire_image *image = NULL;
    const bool shown =
        dispwire_assets_write_png(assets, "dot.png", &dot) == DISPWIRE_OK &&
        dispwire_assets_read_image(assets, "dot.png", DISPWIRE_WHITE, &image) == DISPWIRE_OK &&
        dispwire_draw_image(lcd, 3, 4, image) == DISPWIRE_OK && dispwire_flush(lcd) == DISPWIRE_OK;

    dispwire_assets_free_data(image);
    dispwire_assets_free(assets);
    return shown;
}

int main(void)
{
    dispwire_display *lcd;
    const bool works = dispwire_open("ilcd:sim,model=dpc3020", &lcd) == DISPWIRE_OK &&
                       dispwire_ilcd_no_operation(lcd) == DISPWIRE_OK && show_through_a_file(lcd);

    printf("%d.%d.%d %s %06lX\n", DISPWIRE_VERSION_MAJOR, DISPWIRE_VERSION_MINOR,
           DISPWIRE_VERSION_PATCH, dispwire_version(),
           (unsigned long)dispwire_sim_get_pixel(dispwire_get_sim(lcd), 3, 4));
    dispwire_close(lcd);
    return !works;
}
