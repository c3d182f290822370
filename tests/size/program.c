/* The small program of scripts/code-size: it draws, presents a frame and waits for an event. */
#include <dispwire/dispwire.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    static const uint8_t pixels[8 * 8] = {0};
    const dispwire_image image = {.size = sizeof image,
                                  .format = DISPWIRE_FORMAT_GRAY8,
                                  .width = 8,
                                  .height = 8,
                                  .pixels = pixels};
    const dispwire_event *event;
    dispwire_display *lcd;
    dispwire_status status = dispwire_open(argc > 1 ? argv[1] : "", &lcd);

    if (status == DISPWIRE_OK) {
        dispwire_clear(lcd, DISPWIRE_WHITE);
        dispwire_set_color(lcd, DISPWIRE_RGB(0, 0, 128));
        dispwire_draw_rect(lcd, 2, 2, dispwire_get_info(lcd)->width - 4, 20);
        dispwire_draw_text(lcd, 8, 8, "Hello, panel");
        dispwire_present_rect(lcd, 0, 24, &image);
        status = dispwire_flush(lcd);
    }
    if (status != DISPWIRE_OK)
        (void)fprintf(stderr, "%s\n", dispwire_error_message(lcd));
    else if (dispwire_next_event(lcd, 100, &event) == DISPWIRE_OK)
        printf("an event at %d,%d\n", event->x, event->y);
    dispwire_close(lcd);
    return status != DISPWIRE_OK;
}
