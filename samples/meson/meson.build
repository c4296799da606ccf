project('greeter', 'c')

# The depfile tells Ninja of every file and folder in assets/.
assets = custom_target(
    'assets',
    output: ['assets.c', 'assets.h'],
    depfile: 'assets.c.d',
    command: [
        find_program('sfxgen', native: true), '-q', meson.current_source_dir() / 'assets/.',
        '--window', '4096', '-o', '@OUTPUT0@', '--header', '@OUTPUT1@', '--depfile', '@DEPFILE@',
    ],
)

executable('greeter', 'main.c', assets)
