# Builds the C sample with Make. Edit, add or remove a file in assets/, and run make again.
SFXGEN ?= sfxgen

greeter: main.o assets.o
	$(CC) $(LDFLAGS) -o $@ $^

main.o: assets.h

# The header is written with the source, but only if it differs, so main.c is seldom compiled again.
assets.h: assets.c ;
assets.c:
	$(SFXGEN) -q assets/. -o assets.c --header assets.h --depfile assets.c.d

-include assets.c.d
