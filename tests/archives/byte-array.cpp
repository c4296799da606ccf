// Holds short. To extract: g++ THIS.cpp && ./a.out >FILE
#include<stdio.h>
#include<stdlib.h>
#ifdef _WIN32
#include<io.h>
#endif
using i=unsigned char;using m=unsigned;using c=unsigned long long;struct y{const i*e;c d;i*f;c b;void*a;};unsigned char payload[] = {
 83, 70, 88,  1,196,  1, 20,  0,  0, 20, 20,218,196,190,203, 13,  0,  1,  0,  0,
115,104,111,114,116,  0,164,  3,158,200,202,178, 13,131,  4,  0,  2,  0,131,  4,
156,  1,229,137,228,126,115,115, 32,108,115,111,116,104, 32,100,116,105, 32,249,
144, 52,125,255, 31,159,135,199,247,244,251,255,126, 95, 95,231,179,243,243, 32,
116,110,101,255,182,125,254,109,  1, 94,174,231, 95,177,253,240,133,122,189,172,
174,173, 13, 46,173,255, 62,223, 75,141,237,229,124,186,253,175,239,147,177,218,
236,253,190, 62, 46,175,223,249,204,236,127,255, 95,207,159, 47,217,233,253,255,
 61,123,158,127, 75,245,175,250,107,122,125, 78,175,179,225,233,212,117,185, 25,
255,239, 93,157,202,171, 71,169,203,153, 72, 46, 82, 24,112, 12, 57,239,255,255,
255,255,255,255,255,255,255,255,255,255,255,255,255,255,255,255,255,255,245,170,
189,  0};
#define k return
#define p h.f()
#define q const
#define s struct
void u(c a,i*e,c d){for(c f=0;f<d;++f)e[f]=payload[a+f];}s z{q i*a;c d,e;c f()q{c b=e/8,g=0;for(c j=b;j<b+8;++j)g=g<<8|(j<d?a[j]:0);k g<<e%8;}};bool A(i*a,c e,c d,c f,c b){if(f-1>=d||b>e-d)k 0;i*g=a+d;q i*j=g-f;for(c h=0;h<b;++h)g[h]=j[h];k 1;}s w{m a,d;};c B(c){k 65536*sizeof(w);}bool C(q y&a){auto*e=(w*)a.a;z d{a.e,a.d,0};c f=257,b=9;for(c g=0;g<a.b;){c j=(1<<b)-f,h=d.f()>>(64-b);bool r=h/2<j;c o=r?h/2:h-j;d.e+=r?b-1:b;if(o==256){f=257;b=9;continue;}c l=1;if(o<256)a.f[g]=i(o);else{l=e[o].d;if(!A(a.f,a.b,g,g-e[o].a,l))k 0;}if(f<65536){e[f++]={m(g),m(l+1)};if((f-1)>>b!=0)++b;}g+=l;}k 1;}void n(bool a){if(!a)fputs("damaged, or out of space\n",stderr),exit(1);}i*x(c a){auto*e=(i*)(calloc(a,1));n(e);k e;}void D(i*a,c){free(a);}m E(m a,i e){a^=e;for(int d=0;d<8;++d)a=a>>1^(a&1)*0xEDB88320;k a;}m F(m a,q i*e,c d){m f=~a;c b=0;while(b<d)f=E(f,e[b++]);k~f;}s G{c e,d;i a(){n(e<d);i b=0;u(e++,&b,1);k b;}c f(){c b=0;for(int g=0;;g+=7){c j=a();n(g<64);b|=(j&127)<<g;if(j<128)k b;}}};s v{G h;c j;c g,b;c d,f;bool a(){j+=b;if(h.e==h.d)k 0;g=p;p;b=p;d=p;f=p;n(b-1<(1<<26)&&d<=h.d-h.e);h.e+=d;k 1;}void e(i*r)q{c o=h.e-d;if(!g)n(d==b),u(o,r,b);else{c l=B(b);i*t=x(l+d);u(o,t+l,d);n(C({t+l,d,r,b,t}));D(t,l+d);}n(F(m(j+d),r,b)==f);}};v H(){v a{};a.h.e=4;a.h.d=c(sizeof payload);a.p;a.p;k a;}int main(){
#ifdef _WIN32
_setmode(1,32768);
#endif
for(v a=H();a.a();){auto*e=x(a.b);a.e(e);n(!a.j||fwrite(e,a.b,1,stdout));free(e);}n(!fflush(stdout));}
