target_sources(dispwire PRIVATE kind.c)
